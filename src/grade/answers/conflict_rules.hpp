// The rules that a line about a conflict names, by number, written out, or as items.
#pragma once

#include <string_view>
#include <vector>

#include "grade/answers/actions.hpp"

namespace lrcheck::grade {

struct ConflictRules {
  /// Those after "reduce". Text that is no rule gives a reference to none.
  std::vector<RuleReference> reduced;
  /// The others, less the items that shift.
  std::vector<RuleId> involved;
};

std::vector<RuleReference> numbered_rules(std::string_view line);
ConflictRules spelled_rules(std::string_view line, const Vocabulary& vocabulary);

}  // namespace lrcheck::grade
