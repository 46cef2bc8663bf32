// What the `%` lines of a grammar in arrow notation say.
#pragma once

#include <optional>
#include <vector>

#include "notation/arrow/outline.hpp"

namespace lrcheck::arrow {

struct RankedWord {
  Word word;
  Precedence precedence;
};

struct Declared {
  std::vector<Word> tokens;
  std::vector<RankedWord> precedences;
  std::optional<Word> start;
  GrammarSettings settings;
};

Declared read_declarations(const Outline& outline, ReadContext& reading);

}  // namespace lrcheck::arrow
