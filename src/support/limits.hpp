// Every budget in one place. They count states or steps and never time, so that a result does not
// depend on the machine.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

namespace lrcheck {

struct Limits {
  std::uint64_t file_bytes = 64U << 20U;
  std::uint64_t yaml_depth = 100;
  std::uint64_t yaml_nodes = 2'000'000;  ///< With aliases expanded.
  std::uint64_t rules = 200'000;
  std::uint64_t states = 100'000;          ///< For a table that lrcheck chose to build.
  std::uint64_t named_states = 5'000'000;  ///< For a table that was asked for by name.
  std::uint64_t lookaheads = 2'000'000;    ///< Lookahead strings handled for one LR(k), k >= 2.
  std::uint64_t tokens = 20'000'000;
  std::uint64_t chart = 100'000'000;  ///< Steps of the reference on one input.
  std::uint64_t search = 200'000;     ///< Steps of the search for one example or witness.
};

/// A limit as the command line and the manual know it.
struct LimitFlag {
  std::uint64_t Limits::*field;
  std::string_view key;  ///< In JSON.
  std::string_view flag;
  std::string_view unit;
  std::string_view help;
};

std::span<const LimitFlag> limit_flags();

/// A budget ran out. The message reads "<subject> needs more than 100000 states; --max-states
/// raises the limit".
class LimitExceeded : public std::runtime_error {
 public:
  LimitExceeded(std::string_view subject, std::uint64_t Limits::*field, std::uint64_t limit);
};

}  // namespace lrcheck
