// How a textbook names a table, and which rows and columns it gives one.
#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "tables/kind.hpp"

namespace lrcheck {

/// As a textbook writes it: "LALR(1)", "LR(2)", "operator precedence".
std::string textbook_name(ParserKind kind);

/// The useful terminals, `$` last.
std::vector<SymbolId> table_terminals(const Grammar& grammar);
/// The useful nonterminals, without the head of the start rule.
std::vector<SymbolId> table_nonterminals(const Grammar& grammar);

}  // namespace lrcheck
