#include "grammar/sets.hpp"

#include "grammar/derives.hpp"
#include "support/relation.hpp"

namespace lrcheck {

GrammarSets::GrammarSets(const Grammar& grammar)
    : nullable_(grammar.symbol_count()),
      first_(grammar.symbol_count(), grammar.terminal_count()),
      follow_(grammar.symbol_count(), grammar.terminal_count()) {
  mark_derivers(grammar, nullable_);

  std::vector<Edge> edges;
  for (const SymbolId terminal : grammar.terminals()) first_[ord(terminal)].set(ord(terminal));
  for (const RuleId rule : grammar.useful_rules()) {
    for (const SymbolId symbol : grammar.body(rule)) {
      edges.push_back(edge(ord(grammar.head(rule)), ord(symbol)));
      if (!nullable(symbol)) break;
    }
  }
  close_sets(Relation(grammar.symbol_count(), edges), first_);

  edges.clear();
  follow_[ord(grammar.head(kStartRule))].set(ord(kEnd));
  BitSet after(grammar.terminal_count());
  for (const RuleId rule : grammar.useful_rules()) {
    const SymbolSpan body = grammar.body(rule);
    bool ends_rule = true;
    after.ref().clear();
    for (std::size_t i = body.size(); i-- > 0;) {
      follow_[ord(body[i])].merge(after.view());
      if (ends_rule) edges.push_back(edge(ord(body[i]), ord(grammar.head(rule))));
      if (!nullable(body[i])) {
        ends_rule = false;
        after.ref().clear();
      }
      after.ref().merge(first(body[i]));
    }
  }
  close_sets(Relation(grammar.symbol_count(), edges), follow_);
}

bool GrammarSets::add_first(SymbolSpan symbols, BitRef into) const {
  for (const SymbolId symbol : symbols) {
    into.merge(first(symbol));
    if (!nullable(symbol)) return false;
  }
  return true;
}

std::vector<SymbolId> symbols_in(BitView set) {
  std::vector<SymbolId> symbols;
  for (const std::size_t member : set) symbols.push_back(make_id<SymbolId>(member));
  return symbols;
}

}  // namespace lrcheck
