// The nondeterministic bottom-up automaton, as defined. A configuration is (rest of input, stack,
// output). A move shifts a token, or replaces a rule's body on top of the stack by its head and
// writes the rule's number. It accepts with no input left and the start symbol alone on the stack.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "grammar/parse_result.hpp"

namespace lrcheck {

/// A reduction by the rule, or without one a shift. Where no input is left, a shift pushes `$`, for
/// the rules that hold it.
using Move = std::optional<RuleId>;

/// The accepting run on `input` whose output is `analysis`, if there is one. Takes linear time.
std::optional<std::vector<Move>> replay(const Grammar& grammar, SymbolSpan input,
                                        std::span<const RuleId> analysis);

/// The outputs of all accepting runs with at most `max_reductions` reductions, sorted. Exponential:
/// for tiny inputs.
std::vector<Analysis> search_runs(const Grammar& grammar, SymbolSpan input,
                                  std::size_t max_reductions);

}  // namespace lrcheck
