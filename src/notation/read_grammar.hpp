// Text to grammar, in whichever notation it is written.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "support/limits.hpp"
#include "support/source.hpp"

namespace lrcheck {

struct ReadOptions {
  std::optional<std::string> start{};
  /// Settles how the words of arrow notation split.
  std::vector<std::string> terminals{};
  std::size_t first_rule = 0;
  /// Default: by the file's name, and by whether the text has a `%%` line.
  std::optional<Notation> notation{};
};

/// Adds warnings and notes on how the text was read to `diagnostics`. Throws InputError.
Grammar read_grammar(Source source, const ReadOptions& options, const Limits& limits,
                     Diagnostics& diagnostics);

}  // namespace lrcheck
