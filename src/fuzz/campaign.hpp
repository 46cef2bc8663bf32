// Runs a campaign: draws grammars, tries them on the target, and shrinks the first failures of each
// cause. Failures are taken in the order of the grammars, so neither jobs nor shards change the
// result. Under an InterruptGuard, Ctrl-C ends the campaign and keeps what was found.
#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "fuzz/result.hpp"
#include "fuzz/targets/target.hpp"

namespace lrcheck::fuzz {

struct Campaign {
  TargetChoice target;
  std::vector<ParserKind> tables{kLalr1};
  std::uint64_t seed = 0;
  bool precedence = false;
  std::uint64_t grammars = 500;  ///< Over all shards.
  std::size_t inputs = 200;      ///< For each grammar, at most.
  std::optional<std::chrono::seconds> time{};
  bool fail_fast = false;
  std::size_t jobs = 1;
  Shard shard{};
  Limits limits{};
};

/// Gets the result so far, and whether a failure is being shrunk.
using Progress = std::function<void(const FuzzResult&, bool)>;

/// Throws InputError if the target is missing or cannot answer at all.
FuzzResult run_campaign(const Campaign& campaign, const Progress& progress);

/// Tries given grammars, each with its table and inputs, and shrinks nothing.
FuzzResult replay(const Campaign& campaign, const std::vector<Example>& cases);

}  // namespace lrcheck::fuzz
