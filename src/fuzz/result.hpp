// What a campaign found, as plain values. Every report is made from these alone, and the results of
// shards add up to that of the whole campaign.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "fuzz/fault.hpp"
#include "fuzz/traits.hpp"
#include "support/parallel.hpp"

namespace lrcheck::fuzz {

/// A finding with more rules than this gets extra effort.
inline constexpr std::size_t kSmallEnough = 8;

/// A grammar on which the target failed.
struct Example {
  enum class State : std::uint8_t {
    found,  ///< Not shrunk, or not to the end.
    shrunk,
    unrepeatable,  ///< A fresh process did not fail in this way.
  };

  std::uint64_t index = 0;  ///< Of the grammar that it came from, in the campaign.
  ParserKind table;
  Sketch sketch;  ///< Its inputs are the fault's.
  Fault fault;
  std::string first_cause{};  ///< Before it was shrunk.
  std::size_t first_rules = 0;
  State state = State::found;
  std::string source{};  ///< In the target's own syntax.

  /// Sets the sketch and the fault.
  void show(Sketch failing, Fault how);
};

/// Failures are taken to have one cause when they have this in common.
std::string cause_of(ParserKind table, const Fault& fault);

/// The examples with one cause.
struct Finding {
  std::size_t number = 0;  ///< From 1.
  /// Different from each other, smallest first.
  std::vector<const Example*> examples;
  std::uint64_t grammars = 0;  ///< How many failed in this way.

  const Example& best() const { return *examples.front(); }
};

struct FuzzResult {
  enum class End : std::uint8_t { finished, timeouts, interrupted };

  std::string target;
  std::string command;
  std::string version;
  std::vector<ParserKind> tables;
  std::uint64_t seed = 0;
  bool precedence = false;
  Shard shard;
  std::string out;       ///< The folder that was asked for.
  std::string replayed;  ///< The suite that was tried again, if this is no campaign.

  End end = End::finished;
  std::uint64_t grammars = 0;
  std::uint64_t inputs = 0;
  std::uint64_t skipped = 0;
  std::map<std::string, std::uint64_t> skip_reasons;    ///< The first few in the alphabet.
  std::array<std::uint64_t, kTraitNames.size()> mix{};  ///< Of the grammars that were not skipped.
  std::map<std::string, std::uint64_t> failures;        ///< By cause.
  std::vector<Example> examples;                        ///< By rising index.

  void add_skips(const std::string& reason, std::uint64_t count);
  /// Whether one more failure with this cause is worth shrinking. A shard that says no has seen a
  /// part of what the whole campaign has, which then says no too.
  bool wants_example(const Example& example) const;
  std::uint64_t failed() const;
  bool all_skipped() const { return grammars > 0 && skipped == grammars; }
  /// They point into this result.
  std::vector<Finding> findings() const;
};

/// The result of the whole campaign from those of all its shards. Throws InputError if they are not
/// of one campaign.
FuzzResult merge_shards(const std::vector<FuzzResult>& shards);

}  // namespace lrcheck::fuzz
