// A parse tree as a suite writes it.
#pragma once

#include <string>
#include <string_view>

#include "grammar/parse_result.hpp"

namespace lrcheck {

struct WrittenTree {
  Analysis analysis;
  std::string fault;  ///< Why it is no tree of this grammar; then the analysis means nothing.
};

/// Takes (E (E id) + (E id)), as `tree_text` writes it; the same in square brackets; and
/// E(E(id) + E(id)). A name that holds brackets or spaces stands in quotes.
WrittenTree read_tree(const Grammar& grammar, std::string_view text);

}  // namespace lrcheck
