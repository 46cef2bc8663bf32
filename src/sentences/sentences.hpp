// Inputs made from the rules alone. All results are the same for the same arguments, hold no
// repeats, and hold `error` only where nothing else reaches a rule.
#pragma once

#include <cstdint>
#include <vector>

#include "grammar/grammar.hpp"
#include "sentences/shortest.hpp"
#include "support/random.hpp"

namespace lrcheck {

/// Strings by rising length and then by token ids, and the length up to which none is missing.
/// Those that hold `error` are left out.
struct Enumeration {
  std::vector<Tokens> strings;
  /// None where not even length 0 was finished.
  std::optional<std::size_t> complete_to;
  /// Whether these are all the sentences that the grammar has.
  bool exhausted = false;
};

/// All strings over the useful terminals, of every length that fits into `most` whole.
Enumeration all_strings(const Grammar& grammar, std::size_t most);

/// The first `most` sentences of `min_length` to `max_length` tokens, found within `max_steps`. A
/// step writes one token.
Enumeration shortest_sentences(const Grammar& grammar, std::size_t max_length, std::size_t most,
                               std::uint64_t max_steps, std::size_t min_length = 0);

/// The useful rules, by the length of the shortest sentence that uses each.
std::vector<RuleId> rules_by_shortest_use(const Grammar& grammar,
                                          const ShortestDerivations& shortest);

/// Short sentences that between them use every useful rule, as far as a million tokens go.
std::vector<Tokens> covering_sentences(const Grammar& grammar, const ShortestDerivations& shortest);

/// Up to `count` sentences from random derivations of about `max_length` tokens at most. Quick on
/// any grammar, and not uniform.
std::vector<Tokens> random_sentences(const Grammar& grammar, const ShortestDerivations& shortest,
                                     std::size_t count, std::size_t max_length, Random& random);

/// Up to `count` strings one edit away from `sentence`: a token dropped, added, replaced or
/// swapped, or the end cut off. Some may be sentences too.
std::vector<Tokens> near_misses(const Grammar& grammar, SymbolSpan sentence, std::size_t count,
                                Random& random);

}  // namespace lrcheck
