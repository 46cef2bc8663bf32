// A collection of item sets as a student wrote it. A set opens with its name (`I3:`, `State 3`,
// `goto(I0, a) = I3`) or after a blank line; its items stand a line each or side by side; and
// transitions may stand anywhere, in the forms that courses use, or be left out.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "grade/answers/actions.hpp"

namespace lrcheck::grade {

struct WrittenItemSet {
  /// With their lookaheads.
  std::map<ItemId, std::set<Tokens>> items;
  /// Text that looks like an item, and is none of the grammar's.
  std::set<std::string> false_items;
  /// More than one target is a fault.
  std::map<SymbolId, std::set<std::size_t>> edges;
};

struct WrittenItems {
  StateNames names;
  std::vector<WrittenItemSet> sets;  ///< By state.
  /// Whether it gives any transition other than as the heading of the set that it leads to.
  bool lists_edges = false;
};

/// Lookaheads have up to `k` terminals. A set that is reached by shifting `$` is left out. Throws
/// InputError where there is no item.
WrittenItems read_items(const Source& answer, const Vocabulary& vocabulary, unsigned k);

}  // namespace lrcheck::grade
