// Counts steps against Limits::chart. Whatever is kept is paid for at about a step for four bytes,
// so the one limit bounds both time and memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "support/limits.hpp"

namespace lrcheck {

class ChartBudget {
 public:
  /// `subject` opens the message of a refusal, and must outlive the budget.
  ChartBudget(std::string_view subject, std::uint64_t limit)
      : subject_(subject), limit_(std::min(limit, kMostSteps)) {}

  /// Throws LimitExceeded.
  void spend(std::uint64_t steps) {
    spent_ += steps;
    if (spent_ > limit_) refuse();
  }
  [[noreturn]] void refuse() const { throw LimitExceeded(subject_, &Limits::chart, limit_); }

 private:
  /// More could overflow the 31 bits that number the forest's nodes.
  static constexpr std::uint64_t kMostSteps = 4'000'000'000;

  std::string_view subject_;
  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace lrcheck
