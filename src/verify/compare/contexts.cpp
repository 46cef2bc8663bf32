#include "verify/compare/contexts.hpp"

#include <algorithm>
#include <queue>

namespace lrcheck::compare {

Contexts::Contexts(const Grammar& grammar, const ShortestDerivations& shortest)
    : grammar_(grammar),
      costs_(grammar.symbol_count(), UINT64_MAX),
      places_(grammar.symbol_count()) {
  using Entry = std::pair<std::uint64_t, SymbolId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  costs_[grammar.head(kStartRule)] = 0;
  queue.emplace(0, grammar.head(kStartRule));
  while (!queue.empty()) {
    const auto [cost, head] = queue.top();
    queue.pop();
    if (cost > costs_[head]) continue;
    for (const RuleId rule : grammar.rules_of(head)) {
      const std::uint64_t whole = cost + shortest.cost(grammar.body(rule));
      ItemId item = grammar.first_item(rule);
      for (const SymbolId symbol : grammar.body(rule)) {
        const std::uint64_t offer =
            std::min(whole - shortest.cost(symbol), ShortestDerivations::kEndless);
        if (!grammar.is_terminal(symbol) && offer < costs_[symbol]) {
          costs_[symbol] = offer;
          places_[symbol] = item;
          queue.emplace(offer, symbol);
        }
        item = advance(item);
      }
    }
  }
}

Tokens Contexts::around(SymbolId nonterminal, SymbolSpan symbols) const {
  Tokens reversed_left;
  Tokens right(symbols.begin(), symbols.end());
  while (nonterminal != grammar_.head(kStartRule)) {
    const ItemId place = places_[nonterminal];
    const SymbolSpan left = grammar_.body(grammar_.rule_of(place)).first(grammar_.dot(place));
    const SymbolSpan rest = grammar_.rest(advance(place));
    reversed_left.insert(reversed_left.end(), left.rbegin(), left.rend());
    right.insert(right.end(), rest.begin(), rest.end());
    nonterminal = grammar_.head(grammar_.rule_of(place));
  }
  right.insert(right.begin(), reversed_left.rbegin(), reversed_left.rend());
  return right;
}

}  // namespace lrcheck::compare
