// Where each symbol stands in the bodies of the useful rules.
#pragma once

#include "grammar/grammar.hpp"
#include "support/relation.hpp"

namespace lrcheck {

/// From each symbol to the rules that hold it, in rising order and once for each time that they do.
inline Relation rules_using(const Grammar& grammar) {
  std::vector<Edge> uses;
  uses.reserve(grammar.item_count());
  for (const RuleId rule : grammar.useful_rules()) {
    for (const SymbolId symbol : grammar.body(rule)) uses.push_back(edge(ord(symbol), ord(rule)));
  }
  return {grammar.symbol_count(), uses};
}

}  // namespace lrcheck
