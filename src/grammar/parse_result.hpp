// What any parser says of one input.
#pragma once

#include <cstdint>
#include <vector>

#include "grammar/grammar.hpp"

namespace lrcheck {

/// Rules in the order of reduction: the rightmost derivation, reversed, without the start rule.
using Analysis = std::vector<RuleId>;

enum class Verdict : std::uint8_t {
  accepted,
  rejected,
  looped,   ///< With its conflicts resolved, the parser would go on for ever and read nothing.
  unknown,  ///< A budget ran out.
};

struct ParseResult {
  Verdict verdict = Verdict::rejected;
  /// Where accepted. Always bottom-up, also from the LL(1) parser: see `leftmost_analysis`.
  Analysis analysis{};
  /// Where rejected or looped: the token it stopped at, from 1; n + 1 is the end of n tokens.
  std::size_t error_at = 0;

  bool accepted() const { return verdict == Verdict::accepted; }
};

}  // namespace lrcheck
