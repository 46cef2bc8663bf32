// Faults that the rules alone show.
#pragma once

#include "grammar/grammar.hpp"
#include "grammar/sets.hpp"

namespace lrcheck {

/// Each group of nonterminals that derive one another, or one that derives itself: A =>+ A.
std::vector<std::vector<SymbolId>> find_cycles(const Grammar& grammar, const GrammarSets& sets);

/// Warnings of useless rules and of cycles.
Diagnostics lint_rules(const Grammar& grammar, const GrammarSets& sets);

}  // namespace lrcheck
