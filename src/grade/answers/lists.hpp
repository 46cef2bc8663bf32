// Sets of terminals as students write them: `{+, ), $}`, `a/b`, `a b ε`. The separator is whichever
// reads the whole text, so `,` and `/` may be members too.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

/// Members of up to `k` symbols each; ε has none. None unless the whole text can be read.
std::optional<std::vector<Tokens>> read_list(std::string_view text, const Vocabulary& vocabulary,
                                             unsigned k = 1);

struct WrittenSet {
  std::vector<Tokens> members;
  std::vector<std::string> unknown;  ///< Words that are no symbol.
  /// Whether spaces alone part its members.
  bool spaced = false;
  /// Whether it is like `{ $ , ) }`, where the comma that was taken to part members may be one.
  bool loose_comma = false;

  /// Makes it the union of both.
  void add(const WrittenSet& other);
};

/// Reads what it can of any text.
WrittenSet read_set(std::string_view text, const Vocabulary& vocabulary);

/// The lines of a text. Of a table in CSV or Markdown, its rows with tabs between the cells.
std::vector<std::string> plain_lines(std::string_view text, const Vocabulary& vocabulary);

}  // namespace lrcheck::grade
