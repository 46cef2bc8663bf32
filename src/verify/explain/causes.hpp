// Which conflicts have one cause.
//
// Two with one diagnosis do if they dispute the same reductions, whatever the state and the token.
// They also do if they set the same shift against reductions to one nonterminal, or against ones
// that end where the shifting rules stand. So all the operators that lack precedence share a cause.
#pragma once

#include <span>

#include "verify/explain.hpp"

namespace lrcheck::explain {

/// Sets the cause of each example, which must have its diagnosis.
void number_causes(const LrTable& table, std::span<const Conflict> conflicts,
                   std::span<ConflictExample> examples);

}  // namespace lrcheck::explain
