// The shortest string that each symbol derives, and the shortest sentence around it (Knuth's
// generalisation of Dijkstra's algorithm, 1977). Yacc's `error` is used only where nothing else
// will do.
#pragma once

#include <cstdint>
#include <optional>

#include "grammar/parse_result.hpp"

namespace lrcheck {

/// The grammar must outlive it.
class ShortestDerivations {
 public:
  explicit ShortestDerivations(const Grammar& grammar);

  /// What `error` costs; any other token costs 1, and `$` nothing.
  static constexpr std::uint64_t kErrorCost = 1U << 20U;
  /// Costs stop growing here: a shortest string can be exponentially long.
  static constexpr std::uint64_t kEndless = std::uint64_t{1} << 60U;

  std::uint64_t cost(SymbolId symbol) const;
  std::uint64_t cost(SymbolSpan symbols) const;
  /// The rule at the root of a useful nonterminal's cheapest tree.
  RuleId best_rule(SymbolId nonterminal) const;

  /// Appends the cheapest strings of `symbols` to `tokens`, and their reductions to `analysis` if
  /// given. False, with nothing appended, where the trees are too large to write out.
  bool expand(SymbolSpan symbols, Tokens& tokens, Analysis* analysis = nullptr) const;

  /// A shortest sentence with a tree that uses a useful rule; none if too large to write out.
  std::optional<Tokens> sentence_using(RuleId rule) const;
};

}  // namespace lrcheck
