// FIRST, FOLLOW, LEADING or TRAILING sets as a student wrote them: `FOLLOW(A) = {a, $}`, `A: a $`,
// or a table with a column for each kind of set, each nonterminal or each member. Sets of another
// kind are passed over.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/lists.hpp"

namespace lrcheck::grade {

struct WrittenSets {
  std::map<SymbolId, WrittenSet> sets;
  /// Lines that give a set of something that is no symbol.
  std::vector<std::string> strays;
};

/// `kind` is in lower case. Throws InputError where there is no set of that kind.
WrittenSets read_sets(const Source& answer, const Vocabulary& vocabulary, std::string_view kind);

}  // namespace lrcheck::grade
