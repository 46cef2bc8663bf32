#include "reference/natural.hpp"

#include <algorithm>

namespace lrcheck {
namespace {

constexpr std::uint32_t kBase = 1'000'000'000;
constexpr std::size_t kDigitsInLimb = 9;
constexpr std::size_t kProductsInStep = 6;
/// What an empty vector and its allocation weigh.
constexpr std::size_t kStepsForNumber = 12;

}  // namespace

Natural Natural::one() {
  Natural number;
  number.limbs_.push_back(1);
  return number;
}

void Natural::add_product(const Natural& a, const Natural& b, ChartBudget& budget) {
  if (a.is_zero() || b.is_zero()) return;
  const auto& [shorter, longer] = std::minmax(
      a.limbs_, b.limbs_, [](const auto& x, const auto& y) { return x.size() < y.size(); });
  const std::size_t room = std::max(limbs_.size(), shorter.size() + longer.size()) + 1;
  budget.spend((is_zero() ? kStepsForNumber : 0) + (room - limbs_.size()) +
               shorter.size() * longer.size() / kProductsInStep);
  limbs_.reserve(room);
  limbs_.resize(room);
  for (std::size_t i = 0; i < shorter.size(); ++i) {
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < longer.size() || carry != 0; ++j) {
      carry += limbs_[i + j];
      if (j < longer.size()) carry += std::uint64_t{shorter[i]} * longer[j];
      limbs_[i + j] = static_cast<std::uint32_t>(carry % kBase);
      carry /= kBase;
    }
  }
  trim();
}

Natural Natural::random_below(Random& random) const {
  Natural drawn;
  do {
    drawn.limbs_.resize(limbs_.size());
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      const bool highest = i + 1 == limbs_.size();
      drawn.limbs_[i] = static_cast<std::uint32_t>(random.below(highest ? limbs_[i] + 1 : kBase));
    }
    drawn.trim();
  } while (!(drawn < *this));
  return drawn;
}

bool Natural::operator<(const Natural& other) const {
  if (limbs_.size() != other.limbs_.size()) return limbs_.size() < other.limbs_.size();
  return std::lexicographical_compare(limbs_.rbegin(), limbs_.rend(), other.limbs_.rbegin(),
                                      other.limbs_.rend());
}

std::string Natural::decimal() const {
  if (is_zero()) return "0";
  std::string text = std::to_string(limbs_.back());
  for (auto limb = limbs_.rbegin() + 1; limb != limbs_.rend(); ++limb) {
    const std::string digits = std::to_string(*limb);
    text.append(kDigitsInLimb - digits.size(), '0').append(digits);
  }
  return text;
}

void Natural::trim() {
  while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
}

}  // namespace lrcheck
