// Counting faults, and wording the mark that they give.
#include "grade/faults.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

/// Few enough that feedback on a guess does not spell out the model answer.
constexpr std::size_t kMostListed = 6;
constexpr std::size_t kMostMistakes = 3;
constexpr std::size_t kExcerptLength = 60;

}  // namespace

void Faults::add_wrong(const std::function<Fault()>& describe, std::size_t count) {
  wrong_ += count;
  ++added_;
  if (faults_.size() < kMostListed) faults_.push_back(describe());
}

void Faults::add_unread(std::string feedback) {
  ++unread_;
  add_wrong([&] { return Fault{std::move(feedback), "text that cannot be read"}; });
}

double Faults::share() const {
  return wrong_ == 0 ? 1 : static_cast<double>(right_) / static_cast<double>(right_ + wrong_);
}

std::string Faults::listing(std::size_t most) const {
  std::string text;
  const std::size_t listed = std::min(most, faults_.size());
  for (std::size_t i = 0; i < listed; ++i) text += "\n- " + faults_[i].feedback;
  if (added_ > listed) text += fmt::format("\n- and {} more", added_ - listed);
  return text;
}

Mark Faults::mark(std::string_view noun, std::string_view plural) const {
  if (wrong_ == 0) return {.status = Status::correct, .share = 1, .feedback = "Correct."};
  const bool unreadable = unread_ * 4 > right_ + wrong_;
  Mark mark{.status = unreadable ? Status::unreadable : Status::incorrect,
            .share = share(),
            .feedback = fmt::format("{} wrong, {} right:{}", counted(wrong_, noun, plural), right_,
                                    listing(kMostListed)),
            .review = unread_ > 0};
  for (const Fault& fault : faults_) {
    if (mark.mistakes.size() < kMostMistakes && !std::ranges::count(mark.mistakes, fault.mistake)) {
      mark.mistakes.push_back(fault.mistake);
    }
  }
  return mark;
}

Mark mark_slip(Fault slip, const Mark& rest, double kept, double plain) {
  Mark mark = rest;
  mark.status = Status::incorrect;
  mark.share = std::max(plain, rest.share * kept);
  mark.feedback = "One slip throughout: " + slip.feedback +
                  (slip.feedback.find('\n') == std::string::npos ? " " : "\n") +
                  (rest.status == Status::correct ? "Apart from that, all is right."
                                                  : "Apart from that: " + rest.feedback);
  mark.mistakes.insert(mark.mistakes.begin(), std::move(slip.mistake));
  return mark;
}

Fault numbering_slip(int offset, std::size_t first_number) {
  return {
      fmt::format("the rule numbers are all off by one. Each is one too {}, as if the start "
                  "rule were counted {}; here it is rule {}.",
                  offset > 0 ? "high" : "low",
                  offset > 0 ? fmt::format("as {}", first_number + 1) : "one lower", first_number),
      "all rule numbers off by one"};
}

std::string set_off(std::string_view lines) {
  constexpr std::size_t kMostLines = 24;
  constexpr std::size_t kLongestLine = 200;
  std::string text;
  std::size_t count = 0;
  for (const std::string_view line : split_lines(lines)) {
    if (++count > kMostLines) return text + "\n    …";
    text += "\n    " + shorten(line, kLongestLine);
  }
  return text;
}

std::string excerpt(std::string_view text) {
  return "`" + printable(shorten(trim(text), kExcerptLength)) + "`";
}

}  // namespace lrcheck::grade
