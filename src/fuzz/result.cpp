#include "fuzz/result.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "support/text.hpp"

namespace lrcheck::fuzz {
namespace {

constexpr std::size_t kMostReasons = 12;

auto order_of(const Example* example) {
  const Sketch& sketch = example->sketch;
  return std::tuple(example->state == Example::State::unrepeatable, sketch.rules.size(),
                    sketch.length(), sketch.inputs.empty() ? 0 : sketch.inputs.front().size(),
                    example->index);
}

auto campaign_of(const FuzzResult& result) {
  return std::tie(result.target, result.command, result.version, result.tables, result.seed,
                  result.precedence, result.replayed);
}

void add_counts(FuzzResult& whole, const FuzzResult& shard) {
  whole.end = std::max(whole.end, shard.end);
  whole.grammars += shard.grammars;
  whole.inputs += shard.inputs;
  whole.skipped += shard.skipped;
  for (const auto& [reason, count] : shard.skip_reasons) whole.add_skips(reason, count);
  for (std::size_t trait = 0; trait < whole.mix.size(); ++trait)
    whole.mix[trait] += shard.mix[trait];
  for (const auto& [cause, count] : shard.failures) whole.failures[cause] += count;
}

}  // namespace

void Example::show(Sketch failing, Fault how) {
  sketch = std::move(failing);
  fault = std::move(how);
  sketch.inputs.clear();
  for (const Tokens& input : fault.inputs) sketch.inputs.push_back(to_phrase(input));
}

std::string cause_of(ParserKind table, const Fault& fault) {
  return std::string(trim(fmt::format("{}{} {} {}", fault.own ? "own " : "", to_string(table),
                                      words_of(fault.symptom).name, fault.signature)));
}

void FuzzResult::add_skips(const std::string& reason, std::uint64_t count) {
  skip_reasons[reason] += count;
  if (skip_reasons.size() > kMostReasons) skip_reasons.erase(std::prev(skip_reasons.end()));
}

bool FuzzResult::wants_example(const Example& example) const {
  std::size_t count = 0;
  bool has_small = false;
  for (const Example& earlier : examples) {
    if (earlier.first_cause != example.first_cause) continue;
    ++count;
    has_small |=
        earlier.sketch.rules.size() <= kSmallEnough && earlier.state == Example::State::shrunk;
  }
  // Every step in shrinking a hang has to be waited for.
  const bool slow = example.first_cause.find(words_of(Symptom::timeout).name) != std::string::npos;
  return count < std::size_t{slow ? 1U : 3U} * (has_small ? 1U : 2U);
}

std::uint64_t FuzzResult::failed() const {
  std::uint64_t total = 0;
  for (const auto& [cause, count] : failures) total += count;
  return total;
}

std::vector<Finding> FuzzResult::findings() const {
  std::vector<Finding> found;
  std::map<std::string, std::size_t> places;
  for (const Example& example : examples) {
    const std::string cause = cause_of(example.table, example.fault);
    if (places.emplace(cause, found.size()).second) {
      found.push_back({found.size() + 1, {}, failures.contains(cause) ? failures.at(cause) : 1});
    }
    found[places[cause]].examples.push_back(&example);
  }
  for (Finding& finding : found) {
    std::vector<const Example*> all = std::exchange(finding.examples, {});
    std::stable_sort(all.begin(), all.end(),
                     [](auto* a, auto* b) { return order_of(a) < order_of(b); });
    for (const Example* example : all) {
      if (std::none_of(finding.examples.begin(), finding.examples.end(), [&](const Example* kept) {
            return kept->sketch.rules == example->sketch.rules;
          })) {
        finding.examples.push_back(example);
      }
    }
  }
  return found;
}

FuzzResult merge_shards(const std::vector<FuzzResult>& shards) {
  FuzzResult whole = shards.at(0);
  whole.shard = {};
  std::vector<Example> examples = std::exchange(whole.examples, {});
  for (const FuzzResult& shard : std::span(shards).subspan(1)) {
    if (campaign_of(shard) != campaign_of(whole)) {
      throw InputError({}, "these results are not of one campaign",
                       "every shard needs the same target, version, tables, seed and --precedence");
    }
    add_counts(whole, shard);
    examples.insert(examples.end(), shard.examples.begin(), shard.examples.end());
  }
  std::stable_sort(examples.begin(), examples.end(),
                   [](const Example& a, const Example& b) { return a.index < b.index; });
  for (Example& example : examples) {
    if (whole.wants_example(example)) whole.examples.push_back(std::move(example));
  }
  return whole;
}

}  // namespace lrcheck::fuzz
