// Spreading independent jobs over threads and over machines.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

namespace lrcheck {

/// Calls `work(i, worker)` for each i below `count`, on `jobs` threads (0: one for each core), and
/// `done(i)` in the order of i, one call at a time. `worker` is below `thread_count(jobs)`. The
/// first exception stops new work, and is thrown here.
void run_in_order(std::size_t count, std::size_t jobs,
                  const std::function<void(std::size_t, std::size_t)>& work,
                  const std::function<void(std::size_t)>& done);

std::size_t thread_count(std::size_t jobs);

/// Part `index` of `count`, from 1. Jobs are dealt round by their place in the whole run.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;
  bool holds(std::size_t place) const { return place % count == index - 1; }
};

/// Reads "I/N".
std::optional<Shard> parse_shard(std::string_view text);

}  // namespace lrcheck
