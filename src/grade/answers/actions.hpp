// State names, references to rules, and the actions in one cell of an LR table, as students write
// them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

/// States go by numbers (`4`, `I4`, `state 4`, `3,6`), or by capital letters.
enum class Naming : std::uint8_t { numbers, letters };

/// What all spellings of one state's name have in common: "3,6" for `I3-6`. None for other text.
std::optional<std::string> state_key(std::string_view name, Naming naming = Naming::numbers);
/// Takes a state's name off `text`, and gives its key.
std::optional<std::string> take_state(std::string_view& text, Naming naming = Naming::numbers);

/// Numbers the states of one answer as they are met.
class StateNames {
 public:
  /// A state that has a row or a set of its own.
  std::size_t declare(const std::string& key, std::string_view name);
  /// The state that a target means, once all are declared: `36` and `3` may both mean `3,6`. One
  /// that is not declared is added.
  std::size_t refer(const std::string& key);

  std::size_t size() const { return names_.size(); }
  bool is_declared(std::size_t state) const { return state < declared_; }
  /// As the student wrote it.
  const std::string& name(std::size_t state) const { return names_[state]; }

 private:
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> states_;
  std::map<std::string, std::size_t> short_forms_;
  std::size_t declared_ = 0;
};

/// A rule by its number, its text or both.
struct RuleReference {
  std::optional<std::size_t> number{};
  std::optional<RuleId> rule{};
};

/// Takes `3`, `rule 3`, `(3)`, `A -> b` or `3 (A -> b)` off `text`.
std::optional<RuleReference> take_rule(std::string_view& text, const Vocabulary& vocabulary);

/// What rule numbers mean in one answer.
struct Numbering {
  /// The student's own list of numbered rules, which overrides the grammar's order.
  std::map<std::size_t, RuleId> legend{};
  /// How much too high the other numbers are taken to be.
  int offset = 0;

  /// None where there is no such rule, or number and text disagree.
  std::optional<RuleId> resolve(const RuleReference& reference, const Grammar& grammar) const;
};

/// Blanks the lines of `text` that only list the grammar, as `(2) A -> a A` does.
Numbering take_legend(std::string& text, const Vocabulary& vocabulary);

struct WrittenAction {
  enum class Kind : std::uint8_t {
    shift,   ///< `s3`, or a bare `S` without a target.
    target,  ///< `3`, `g3`, `I3`: a goto, or the target of a shift.
    reduce,
    accept,
  };
  Kind kind = Kind::shift;
  std::string target{};  ///< A state's key.
  RuleReference rule{};
};

/// None unless the whole cell can be read.
std::optional<std::vector<WrittenAction>> read_actions(std::string_view cell,
                                                       const Vocabulary& vocabulary, Naming naming);

/// Takes what parts two entries of one cell off `text`; true at its end too.
bool take_separator(std::string_view& text);

}  // namespace lrcheck::grade
