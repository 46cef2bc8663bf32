#include "grammar/lint.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "grammar/wording.hpp"
#include "support/relation.hpp"
#include "support/text.hpp"

namespace lrcheck {
namespace {

std::string why_useless(const Grammar& grammar, RuleId rule,
                        const IdVector<SymbolId, bool>& productive) {
  for (const SymbolId symbol : grammar.body(rule)) {
    if (!grammar.is_terminal(symbol) && !productive[symbol]) {
      return fmt::format("{} is unproductive, as it derives no string of terminals",
                         grammar.name(symbol));
    }
  }
  return fmt::format("{} is unreachable from {}", grammar.name(grammar.head(rule)),
                     grammar.name(grammar.start()));
}

}  // namespace

std::vector<std::vector<SymbolId>> find_cycles(const Grammar& grammar, const GrammarSets& sets) {
  std::vector<Edge> edges;
  for (const RuleId rule : grammar.useful_rules()) {
    const SymbolSpan body = grammar.body(rule);
    const auto solid = std::count_if(body.begin(), body.end(),
                                     [&](SymbolId symbol) { return !sets.nullable(symbol); });
    for (const SymbolId symbol : body) {
      if (!grammar.is_terminal(symbol) && solid == (sets.nullable(symbol) ? 0 : 1)) {
        edges.push_back(edge(ord(grammar.head(rule)), ord(symbol)));
      }
    }
  }
  const Components components = strong_components(Relation(grammar.symbol_count(), edges));
  std::map<std::uint32_t, std::vector<SymbolId>> members;
  for (const Edge& each : edges) {
    if (components.of[each.from] == components.of[each.to]) members[components.of[each.to]];
  }
  for (const SymbolId symbol : grammar.nonterminals()) {
    const auto cycle = members.find(components.of[ord(symbol)]);
    if (cycle != members.end()) cycle->second.push_back(symbol);
  }
  std::vector<std::vector<SymbolId>> cycles;
  for (auto& [component, symbols] : members) cycles.push_back(std::move(symbols));
  std::sort(cycles.begin(), cycles.end());
  return cycles;
}

Diagnostics lint_rules(const Grammar& grammar, const GrammarSets& sets) {
  IdVector<SymbolId, bool> productive(grammar.symbol_count());
  for (const RuleId rule : grammar.rules()) {
    if (grammar.usefulness(rule) != Usefulness::unproductive) productive[grammar.head(rule)] = true;
  }
  Diagnostics warnings;
  for (const RuleId rule : grammar.rules()) {
    if (grammar.usefulness(rule) == Usefulness::useful) continue;
    warnings.push_back({Severity::warning, grammar.locate(grammar.position(rule)),
                        fmt::format("rule {} ({}) is useless: {}", grammar.number(rule),
                                    shorten(rule_text(grammar, rule), 100),
                                    why_useless(grammar, rule, productive))});
  }
  for (const std::vector<SymbolId>& cycle : find_cycles(grammar, sets)) {
    warnings.push_back({Severity::warning,
                        grammar.locate(grammar.position(grammar.rules_of(cycle[0])[0])),
                        fmt::format("cycle: {} {}, so some inputs have infinitely many parses",
                                    shorten(join(names_of(grammar, cycle), ", "), 200),
                                    cycle.size() == 1 ? "derives itself" : "derive one another")});
  }
  return warnings;
}

}  // namespace lrcheck
