// Scores and their sums.
#include "grade/result.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace lrcheck::grade {
namespace {

constexpr double kCents = 100;

/// Takes off the noise of adding decimal fractions in binary.
double tidy(double sum) { return std::round(sum * 1e6) / 1e6; }

}  // namespace

const char* to_string(Status status) {
  switch (status) {
    case Status::correct:
      return "correct";
    case Status::incorrect:
      return "incorrect";
    case Status::unreadable:
      return "unreadable";
    case Status::missing:
      break;
  }
  return "missing";
}

std::optional<Status> parse_status(std::string_view name) {
  for (const Status status :
       {Status::correct, Status::incorrect, Status::unreadable, Status::missing}) {
    if (name == to_string(status)) return status;
  }
  return std::nullopt;
}

double score_of(const Mark& mark, double points) {
  if (mark.status == Status::correct) return points;
  const double cents = std::floor(tidy(mark.share * points * kCents));
  const double most = std::ceil(tidy(points * kCents)) - 1;
  return std::max(0.0, std::min(cents, most)) / kCents;
}

std::string score_text(double score) { return fmt::format("{}", tidy(score)); }

double StudentResult::score() const {
  double sum = 0;
  for (const QuestionResult& question : questions) sum += question.score;
  return tidy(sum);
}

bool StudentResult::needs_review() const {
  return std::ranges::any_of(questions, [](const auto& question) { return question.mark.review; });
}

double GradeResult::max_score() const {
  double sum = 0;
  for (const QuestionInfo& question : questions) sum += question.points;
  return tidy(sum);
}

}  // namespace lrcheck::grade
