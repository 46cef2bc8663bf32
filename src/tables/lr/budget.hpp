// The limits under which one table is built.
#pragma once

#include "support/limits.hpp"
#include "tables/kind.hpp"

namespace lrcheck::lr {

struct Budget {
  ParserKind table;
  Limits limits;
  std::uint64_t Limits::*state_limit;

  std::uint64_t most_states() const { return limits.*state_limit; }
  void check_states(std::size_t count) const { check(state_limit, count); }
  void check(std::uint64_t Limits::*limit, std::uint64_t used) const {
    if (used > limits.*limit) throw LimitExceeded(to_string(table), limit, limits.*limit);
  }
};

}  // namespace lrcheck::lr
