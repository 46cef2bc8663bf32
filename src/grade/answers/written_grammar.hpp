// The rules of a grammar, apart from what students write around them: a title, a label such as
// `Answer:`, code fences, or the tuple `G = (V, T, P, S)` and its sets.
#pragma once

#include <string>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

struct WrittenGrammar {
  Source rules;         ///< With its lines where they were.
  std::string start{};  ///< Empty unless the answer names one that heads a rule.
};

/// `vocabulary` is the model's, whose terminals are never taken for punctuation.
WrittenGrammar rules_alone(const Source& answer, const Vocabulary& vocabulary);

}  // namespace lrcheck::grade
