// One question with its grader, for tests that hand in answers as text.
#pragma once

#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "grade/grader.hpp"

namespace lrcheck::grade {

inline constexpr const char* kPairs = "S -> A A; A -> a A | b";
inline constexpr const char* kBits = "E -> E * B | E + B | B; B -> 0 | 1";
inline constexpr const char* kSums = "E -> E + T | T; T -> T * F | F; F -> id";
inline constexpr const char* kDanglingElse = "S -> if e then S | if e then S else S | x";
inline constexpr const char* kPredictive = "E -> T E'; E' -> + T E' | ε; T -> ( E ) | id";

using Rows = std::vector<std::vector<std::string>>;

class Graded {
 public:
  /// `keys` are those of a YAML flow map; "; " parts the grammar's lines.
  Graded(const std::string& keys, const std::string& grammar);
  Graded(Ask ask, ParserKind table, std::shared_ptr<const Grammar> grammar);

  Mark operator()(const std::string& answer);
  /// An answer that is a YAML value.
  Mark yaml(const std::string& answer);
  AnswerFile key() { return grader_.marker(0).model_answer(); }
  Workbench& bench() { return grader_.marker(0).bench(); }

  void expect_right(const std::vector<std::string>& answers);
  /// That it loses marks, and is told `words`. Gives its share.
  double expect_wrong(const std::string& answer, const std::string& words);

 private:
  Assignment assignment_;
  Grader grader_;
};

/// With every field quoted.
std::string delimited(const Rows& rows, char separator = ',');
std::string text_of(const AnswerFile& answer);

}  // namespace lrcheck::grade
