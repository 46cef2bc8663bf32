// Properties over random grammars. RapidCheck draws and shrinks the grammars; its headers stay out
// of the tests, which they would make slow to compile.
#pragma once

#include <functional>
#include <memory>

#include "helpers/grammars.hpp"

namespace lrcheck::testing {

struct GrammarShape {
  int grammars = 300;
  int nonterminals = 4;
  int terminals = 3;
  int rules = 8;  ///< At most.
  int body = 4;   ///< At most.
  bool precedence = false;
};

using SharedGrammar = std::shared_ptr<const Grammar>;

/// Runs `property` on random grammars with a fixed seed. It states what must hold with GoogleTest's
/// EXPECT and ASSERT; a grammar that breaks it is shrunk and printed.
void for_random_grammars(const GrammarShape& shape,
                         const std::function<void(const SharedGrammar&)>& property);

}  // namespace lrcheck::testing
