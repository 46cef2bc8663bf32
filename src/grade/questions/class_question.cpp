// `ask: class`: the lowest class that holds, or a verdict on each of the question's `classes`.
// To name one of lr0, slr1, lalr1, lr1, ... is to claim those above it too; credit is by class.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "grade/answers/written_classes.hpp"
#include "grade/faults.hpp"
#include "grade/questions/markers.hpp"

namespace lrcheck::grade {
namespace {

/// Whether each LR class that follows this one holds where it does.
bool is_in_chain(ParserKind kind) { return kind.is_lr() || kind == kLr0Strict; }

class ClassMarker : public Marker {
 public:
  ClassMarker(const Question& question, const Limits& limits)
      : Marker(question, limits), asked_(question.classes) {
    if (asks_lowest()) {
      lowest_ = lowest_class(bench(), question.max_k);
      asked_ = {kLr0, kSlr1, kLalr1, kLr1};
      for (unsigned k = 2; lowest_.kind && k <= lowest_.kind->k; ++k) asked_.push_back(lr_k(k));
    }
    for (const ParserKind kind : asked_) membership(kind);
  }

  Mark mark(const Source& answer) override {
    WrittenClasses written = read_classes(plain_answer(answer).text);
    const std::size_t verdicts = written.bare.size();
    if (written.claims.empty() && !asks_lowest() &&
        (verdicts == asked_.size() || asked_.size() == 1)) {
      for (std::size_t i = 0; i < verdicts; ++i) {
        written.claims.push_back({asked_[i % asked_.size()], written.bare[i]});
      }
    }
    if (written.claims.empty() && !written.none) {
      throw InputError({answer.file}, "no class is named",
                       "write a name such as `SLR(1)`, a line such as `LL(1): no`, or `none`");
    }
    std::set<ParserKind> kinds(asked_.begin(), asked_.end());
    for (const ClassClaim& claim : written.claims) kinds.insert(claim.kind);
    Faults faults;
    for (const ParserKind kind : kinds) check(kind, verdicts_on(kind, written), faults);
    if (written.hedges) faults.add_unread("you offer a choice of classes: say which holds");
    Mark mark = faults.mark("class", "classes");
    if (written.doubtful) {
      mark.review = true;
      mark.feedback += "\nIt is not clear which classes this affirms, so it is flagged for review.";
    }
    return mark;
  }

  AnswerFile model_answer() override {
    if (asks_lowest()) return {.text = (lowest_.kind ? course_name(*lowest_.kind) : "none") + "\n"};
    AnswerFile file;
    for (const ParserKind kind : asked_) {
      file.text += course_name(kind) + (*membership(kind).holds ? ": yes\n" : ": no\n");
    }
    return file;
  }

  AnswerFile blank_answer() override {
    if (asks_lowest())
      return instruction("the lowest of LR(0), SLR(1), LALR(1), LR(1), ..., or none");
    AnswerFile file = instruction("yes or no after each class");
    for (const ParserKind kind : asked_) file.text += course_name(kind) + ": ?\n";
    return file;
  }

 private:
  bool asks_lowest() const { return question().classes.empty(); }

  const Membership& membership(ParserKind kind) {
    if (!known_.contains(kind)) known_[kind] = is_in_class(bench(), kind);
    if (!known_[kind].holds) {
      throw InputError(question().location,
                       fmt::format("whether the grammar is {} is not known: {}", course_name(kind),
                                   known_[kind].why));
    }
    return known_[kind];
  }

  /// All that the answer says or implies of `kind`: nothing, one verdict, or both.
  std::set<bool> verdicts_on(ParserKind kind, const WrittenClasses& written) const {
    std::set<bool> verdicts;
    if (written.none && (kind.is_lr() || (!asks_lowest() && written.claims.empty()))) {
      verdicts.insert(false);
    }
    for (const ClassClaim& claim : written.claims) {
      if (claim.kind == kind) verdicts.insert(claim.holds);
    }
    if (!verdicts.empty()) return verdicts;
    for (const ClassClaim& claim : written.claims) {
      if (is_in_chain(kind) && is_in_chain(claim.kind) && (claim.kind < kind) == claim.holds) {
        return {claim.holds};
      }
    }
    // An answer that names classes leaves out those that do not hold.
    const bool names = std::ranges::any_of(written.claims, [&](const ClassClaim& claim) {
      return claim.holds && (!asks_lowest() || is_in_chain(claim.kind));
    });
    return names ? std::set{false} : verdicts;
  }

  void check(ParserKind kind, const std::set<bool>& verdicts, Faults& faults) {
    const Membership& truth = membership(kind);
    if (verdicts == std::set{*truth.holds}) {
      // Of the lowest class, only those that hold count, or a guess would earn most of the marks.
      faults.add_right(*truth.holds || !asks_lowest() ? 1 : 0);
      return;
    }
    faults.add_wrong([&] {
      const std::string name = course_name(kind);
      if (verdicts.empty())
        return Fault{"you do not say whether it is " + name, name + " left open"};
      if (*truth.holds) return Fault{"the grammar is " + name, name + " denied"};
      return Fault{fmt::format("the grammar is not {}:{}", name, set_off(truth.why)),
                   name + " claimed"};
    });
  }

  std::vector<ParserKind> asked_;
  LowestClass lowest_;
  std::map<ParserKind, Membership> known_;
};

}  // namespace

std::unique_ptr<Marker> class_marker(const Question& question, const Limits& limits) {
  return std::make_unique<ClassMarker>(question, limits);
}

}  // namespace lrcheck::grade
