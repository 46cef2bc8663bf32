// The shortest way from the start symbol to each nonterminal, by Dijkstra's algorithm.
#pragma once

#include "grammar/grammar.hpp"
#include "sentences/shortest.hpp"

namespace lrcheck::compare {

class Contexts {
 public:
  Contexts(const Grammar& grammar, const ShortestDerivations& shortest);

  /// The cost of the tokens around a useful nonterminal, as ShortestDerivations counts it.
  std::uint64_t cost(SymbolId nonterminal) const { return costs_[nonterminal]; }
  /// The sentential form that has `symbols` in the place of the nonterminal.
  Tokens around(SymbolId nonterminal, SymbolSpan symbols) const;

 private:
  const Grammar& grammar_;
  IdVector<SymbolId, std::uint64_t> costs_;
  IdVector<SymbolId, ItemId> places_;  ///< The item whose dot stands before the nonterminal.
};

}  // namespace lrcheck::compare
