// Running other programs: never through a shell, always with a time-out and a cap on output.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lrcheck {

struct ProcessRequest {
  std::vector<std::string> arguments;  ///< The first names the program, which PATH finds.
  std::string input{};
  std::string directory{};  ///< Empty: ours.
  std::chrono::milliseconds timeout{30'000};
  std::size_t max_output = 64U << 20U;
};

struct ProcessResult {
  enum class End { exited, killed, timed_out, flooded, not_found };
  End end = End::exited;
  int code = 0;  ///< The exit status, or the signal that killed it.
  std::string output;
  std::string errors;
  bool ok() const { return end == End::exited && code == 0; }
};

/// Runs a program to its end. Whatever it started is stopped with it.
ProcessResult run_process(const ProcessRequest& request);

std::optional<std::string> find_program(const std::string& name);

}  // namespace lrcheck
