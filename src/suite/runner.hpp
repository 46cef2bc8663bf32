// Running suites.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "suite/result.hpp"

namespace lrcheck {

struct RunRequest {
  std::vector<std::string> paths;
  /// A case runs if any of these matches its name or "suite/name": as a glob, or as a part of it.
  std::vector<std::string> filters;
  std::size_t jobs = 0;
  std::uint64_t seed = 0;
  Shard shard;
  Limits limits;
  /// Write snapshots instead of comparing with them. Not with a shard.
  bool update = false;
};

/// Called for one case at a time, in file order, from any thread.
struct RunEvents {
  std::function<void(const SuiteResult& suite, const CaseResult& result, std::size_t done,
                     std::size_t total)>
      on_case;
  std::function<void(const std::string& path)> on_snapshot_written;
};

/// Never throws for bad input: the result holds the errors.
RunResult run_suites(const RunRequest& request, const RunEvents& events);

}  // namespace lrcheck
