// What grading found, as plain values. Every report is made from these alone, and they hold no
// student's answer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/parallel.hpp"

namespace lrcheck::grade {

/// `unreadable` covers all that could not be judged, an answer that ran out of budget too.
enum class Status : std::uint8_t { correct, incorrect, unreadable, missing };

const char* to_string(Status status);
std::optional<Status> parse_status(std::string_view name);

/// The verdict on one answer.
struct Mark {
  Status status = Status::missing;
  /// Of the question's points: 1 exactly where the answer is correct.
  double share = 0;
  /// For the student, in the student's own names.
  std::string feedback{};
  /// Whether the instructor should look at the answer.
  bool review = false;
  /// The first few faults in words that are the same for all who make them.
  std::vector<std::string> mistakes{};
  std::optional<std::vector<std::string>> counterexample{};
};

/// To the cent, and rounded down: only a correct answer gets all the points.
double score_of(const Mark& mark, double points);
/// "7.5", "10".
std::string score_text(double score);

struct QuestionResult {
  double score = 0;
  Mark mark;
};

struct StudentResult {
  std::string name;  ///< Unique within the run.
  std::string id{};  ///< From a course platform's file names.
  bool late = false;
  std::size_t place = 0;                    ///< Among all students, whichever shard graded them.
  std::vector<QuestionResult> questions{};  ///< In the assignment's order.

  double score() const;
  bool needs_review() const;
};

struct QuestionInfo {
  std::string id;
  std::string title;
  double points = 0;
  std::string visibility;      ///< In Gradescope's words.
  std::string model_answer{};  ///< Empty unless students may see it.
};

struct GradeResult {
  std::string assignment;
  std::vector<QuestionInfo> questions{};
  std::vector<StudentResult> students{};
  std::size_t class_size = 0;  ///< The students of all shards.
  Shard shard{};

  double max_score() const;
};

}  // namespace lrcheck::grade
