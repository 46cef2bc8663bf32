#include "fuzz/draw/probes.hpp"

#include <algorithm>

namespace lrcheck::fuzz {
namespace {

/// A reduction in one state.
struct Site {
  std::size_t state = 0;
  std::size_t place = 0;  ///< Among the state's reductions.
};

class Prober {
 public:
  Prober(const Specimen& specimen, Dice& dice)
      : book_(specimen.textbook), sketch_(specimen.sketch), dice_(dice) {
    for (std::size_t state = 0; state < book_.state_count(); ++state) {
      for (std::size_t i = 0; i < book_.reductions(state).size(); ++i) sites_.push_back({state, i});
    }
    dice_.shuffle(sites_);
  }

  std::optional<Sketch> towards(Rank goal) {
    for (const Site site : sites_) {
      if (goal == Rank::lr1 ? cross(site) : oppose(site, terminals_for(site, goal))) {
        return std::move(sketch_);
      }
    }
    return std::nullopt;
  }

 private:
  const Textbook::Reduction& reduction(Site site) const {
    return book_.reductions(site.state)[site.place];
  }
  const SketchRule& rule(Site site) const { return sketch_.rules[reduction(site).rule]; }

  LetterSet terminals_for(Site site, Rank goal) const {
    if (goal == Rank::beyond) return reduction(site).lookahead;
    const LetterSet& follow = book_.sets().follow[slot(rule(site).head)];
    const LetterSet all = ~LetterSet() >> (kFirstNonterminal - 1 - sketch_.terminals);
    return (goal == Rank::lalr1 ? follow : all & ~follow) & ~book_.row(site.state);
  }

  /// Adds a shift or a second reduction on some of the terminals. Only a reduction can want `$`.
  bool oppose(Site site, const LetterSet& terminals) {
    Phrase wanted = letters_in(terminals);
    if (wanted.empty()) return false;
    const bool conflict = (terminals & book_.row(site.state)).any();
    dice_.sample(wanted, conflict || dice_.one_in(2) ? 1 : 4);
    Phrase prefix = book_.path(site.state);
    if (wanted.find(Letter{0}) != Phrase::npos || dice_.one_in(3)) {
      const std::size_t handle = dice_.one_in(2) ? rule(site).body.size() : dice_.below(3);
      prefix = with_rival(prefix, new_rival(prefix, std::min(handle, prefix.size())));
    }
    if (wanted.size() == 1) {
      add_sentence(prefix, wanted[0]);
      return true;
    }
    const Letter choice = sketch_.new_nonterminal();
    for (const Letter terminal : wanted) {
      terminal == 0 ? add_sentence(prefix, 0) : sketch_.add(choice, {terminal});
    }
    add_sentence(prefix, choice);
    return true;
  }

  /// Finds a state with the same core, and gives both a rival that takes in one state a lookahead
  /// which the reduction has in the other. Merging the two then makes a conflict.
  bool cross(Site site) {
    for (const Site other : sites_) {
      const LetterSet taken = reduction(other).lookahead & ~book_.row(site.state);
      if (book_.state(other.state).core != book_.state(site.state).core ||
          other.place != site.place || taken.none()) {
        continue;
      }
      const Phrase here = book_.path(site.state);
      const Letter rival = new_rival(here, rule(site).body.size());
      add_sentence(with_rival(here, rival), dice_.pick(letters_in(taken)));
      const Phrase back = letters_in(reduction(site).lookahead & ~book_.row(other.state));
      add_sentence(with_rival(book_.path(other.state), rival),
                   back.empty() || dice_.one_in(2) ? sketch_.new_terminal() : dice_.pick(back));
      return true;
    }
    return false;
  }

  /// A nonterminal that derives the last `length` symbols of `prefix`.
  Letter new_rival(const Phrase& prefix, std::size_t length) {
    const Letter rival = sketch_.new_nonterminal();
    sketch_.add(rival, prefix.substr(prefix.size() - length));
    handle_length_ = length;
    return rival;
  }

  Phrase with_rival(const Phrase& prefix, Letter rival) const {
    return prefix.substr(0, prefix.size() - handle_length_) + rival;
  }

  void add_sentence(Phrase prefix, Letter next) {
    if (next != 0) prefix += next;
    // A token more often turns what would be ambiguous into LR(2).
    if (next != 0 && dice_.one_in(4)) prefix += sketch_.new_terminal();
    sketch_.add(sketch_.start, std::move(prefix));
  }

  const Textbook& book_;
  Sketch sketch_;
  Dice& dice_;
  std::vector<Site> sites_;
  std::size_t handle_length_ = 0;
};

}  // namespace

std::optional<Sketch> probe(const Specimen& specimen, Rank goal, Dice& dice) {
  return Prober(specimen, dice).towards(goal);
}

}  // namespace lrcheck::fuzz
