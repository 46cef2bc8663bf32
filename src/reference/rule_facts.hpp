// What the chart must know of the rules before it reads anything. Worked out here, and not taken
// from grammar/sets.hpp, which the tables rest on.
#pragma once

#include <optional>

#include "reference/forest.hpp"

namespace lrcheck::earley {

/// For each symbol that derives the empty string, the node of all the ways in which it does.
using EmptyPhrases = IdVector<SymbolId, std::optional<NodeId>>;

struct RuleFacts {
  /// Adds the empty phrases to `forest`, for good.
  RuleFacts(const Grammar& grammar, Forest& forest);

  /// Whether a useful rule holds `$`.
  bool holds_end = false;
  EmptyPhrases empty;
  /// Where the input has ended, `$` is empty too.
  EmptyPhrases empty_at_end;
  /// False for a nonterminal that derives nothing but the empty string.
  IdVector<SymbolId, bool> reaches_terminal;
  /// The items A -> α • B β where β derives only the empty string and B can end in A again.
  IdVector<ItemId, bool> right_recursive;
};

}  // namespace lrcheck::earley
