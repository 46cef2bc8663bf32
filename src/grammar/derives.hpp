// Which nonterminals derive a string made of some given symbols alone: of terminals, which makes
// them productive, or of nothing, which makes them nullable.
#pragma once

#include "grammar/grammar.hpp"

namespace lrcheck {

/// Marks the head of every useful rule whose whole body is marked, until none is left. Linear.
void mark_derivers(const Grammar& grammar, IdVector<SymbolId, bool>& marked);

}  // namespace lrcheck
