// The one rule of partial credit: an answer earns right / (right + wrong), where an element that is
// missing, extra or different counts as wrong. So listing everything earns little.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grade/result.hpp"

namespace lrcheck::grade {

/// The share of the points that is left after one systematic slip.
inline constexpr double kAfterNumberingSlip = 0.9;
inline constexpr double kAfterMethodSlip = 0.8;

struct Fault {
  std::string feedback;
  std::string mistake;  ///< See Mark::mistakes.
};

class Faults {
 public:
  void add_right(std::size_t count = 1) { right_ += count; }
  /// Only the first few faults are put into words, so `describe` may not be called.
  void add_wrong(const std::function<Fault()>& describe, std::size_t count = 1);
  /// An element that could not be read: wrong, and a cause for review.
  void add_unread(std::string feedback);

  std::size_t wrong() const { return wrong_; }
  double share() const;
  /// A line for each of the first `most` faults.
  std::string listing(std::size_t most) const;

  /// `noun` names an element: "cell". Unreadable where over a quarter of them were not read.
  Mark mark(std::string_view noun, std::string_view plural = {}) const;

 private:
  std::size_t right_ = 0;
  std::size_t wrong_ = 0;
  std::size_t unread_ = 0;
  std::size_t added_ = 0;
  std::vector<Fault> faults_;
};

/// The mark of an answer that made one slip throughout. `rest` is its mark once the slip is undone,
/// `kept` the share that the slip leaves, and `plain` the share that it earns as it stands.
Mark mark_slip(Fault slip, const Mark& rest, double kept, double plain);

/// The slip of writing every rule number `offset` too high.
Fault numbering_slip(int offset, std::size_t first_number);

/// The first few of some lines, indented, to follow a colon.
std::string set_off(std::string_view lines);

/// Text of the student's, cut short, between back quotes.
std::string excerpt(std::string_view text);

}  // namespace lrcheck::grade
