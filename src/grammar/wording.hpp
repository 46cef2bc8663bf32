// How messages and reports write symbols, rules and items.
#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace lrcheck {

/// The name of each symbol; "?" for kNoSymbol.
std::vector<std::string> names_of(const Grammar& grammar, SymbolSpan symbols);
/// "id + id", or "ε" for none.
std::string symbols_text(const Grammar& grammar, SymbolSpan symbols);
/// The names of a set of symbols, with `$` last.
std::vector<std::string> set_names(const Grammar& grammar, SymbolSpan symbols);
/// "{+, ), $}"
std::string set_text(const Grammar& grammar, SymbolSpan symbols);
/// "E -> E + T"
std::string rule_text(const Grammar& grammar, RuleId rule);
/// "E -> E • + T"
std::string item_text(const Grammar& grammar, ItemId item);
/// Rule numbers: "6 4 2".
std::string analysis_text(const Grammar& grammar, std::span<const RuleId> analysis);
std::vector<std::size_t> rule_numbers(const Grammar& grammar, std::span<const RuleId> rules);

}  // namespace lrcheck
