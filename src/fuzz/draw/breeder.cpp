#include "fuzz/draw/breeder.hpp"

#include <algorithm>

#include "fuzz/draw/motifs.hpp"
#include "fuzz/draw/mutations.hpp"
#include "fuzz/draw/probes.hpp"

namespace lrcheck::fuzz {
namespace {

/// Where a lineage grows, and where it should end.
struct Aim {
  Rank ceiling = Rank::lr1;
  Rank goal = Rank::lr1;
  bool one_step_out = false;  ///< Of the class under test, and then no further.
  bool grows_as_ll1 = false;
  bool ends_as_ll1 = false;
  std::size_t rules = 0;
};

Rank lower(Rank rank) { return rank == Rank::lr0 ? rank : make_id<Rank>(ord(rank) - 1); }

/// Half of all aims are spread evenly over the classes. The rest lie just inside the table's own
/// class, where its lookaheads matter most, or just outside, with a single conflict to miss.
Aim choose_aim(ParserKind table, Dice& dice) {
  Aim aim;
  const std::size_t size = dice.weighted({17, 17, 5, 1});
  aim.rules = dice.between(std::array{2U, 6U, 12U, 28U}[size], std::array{5U, 11U, 22U, 66U}[size]);
  enum Place : std::size_t { anywhere, inside, outside };
  const std::size_t place = dice.weighted({11, 8, 3});
  const Rank own = rank_of(table);
  if (place == anywhere && dice.one_in(14)) {
    aim.grows_as_ll1 = aim.ends_as_ll1 = true;
  } else if (place == anywhere) {
    aim.goal = make_id<Rank>(dice.weighted({4, 4, 4, 4, 5}));
    aim.ceiling = aim.goal == Rank::beyond || dice.one_in(2) ? lower(aim.goal) : aim.goal;
  } else if (table == kLl1) {
    aim.grows_as_ll1 = true;
    aim.ends_as_ll1 = place == inside;
  } else {
    aim.ceiling = own;
    aim.one_step_out = place == outside;
    aim.goal = place == inside ? own : make_id<Rank>(ord(own) + 1);
    // Canonical lookaheads also need probing where merging would do no harm.
    if (aim.goal == Rank::lr1 && dice.one_in(3))
      aim.goal = place == inside ? Rank::lalr1 : Rank::beyond;
  }
  return aim;
}

class Walk {
 public:
  Walk(ParserKind table, Dice& dice)
      : dice_(dice), aim_(choose_aim(table, dice)), now_(*Specimen::of(simplest_sketch())) {}

  Specimen breed() && {
    for (int tries = 0; tries < 2 && !take_inside(dice_.blind_sketch()); ++tries) {
    }
    for (std::size_t steps = 2 * aim_.rules; steps > 0 && now_.sketch.rules.size() < aim_.rules;
         --steps) {
      take_inside(changed(dice_.one_in(12) ? recombine : grow));
    }
    for (std::size_t steps = dice_.below(6); steps > 0; --steps) take_inside(changed(stir));
    if (aim_.grows_as_ll1) {
      finish_ll1();
    } else {
      reach_goal();
      linger();
    }
    for (std::size_t count = dice_.weighted({46, 2, 2}); count > 0; --count)
      take_at_goal(changed(widen));
    return std::move(now_);
  }

 private:
  static void recombine(Sketch& sketch, Dice& dice) {
    if (Sketch other = dice.blind_sketch(); tidy(other)) graft(sketch, other, dice);
  }

  static void any_change(Sketch& sketch, Dice& dice) {
    std::array{grow, stir, add_empty_rule}[dice.weighted({2, 2, 1})](sketch, dice);
  }

  std::optional<Sketch> changed(void (*change)(Sketch&, Dice&)) {
    if (!has_room(now_.sketch)) return std::nullopt;
    Sketch sketch = now_.sketch;
    change(sketch, dice_);
    return sketch;
  }

  std::optional<Sketch> probed(Rank goal) {
    return has_room(now_.sketch) ? probe(now_, goal, dice_) : std::nullopt;
  }

  template <class Test>
  bool take_if(std::optional<Sketch> sketch, Test is_wanted) {
    std::optional<Specimen> next = sketch ? Specimen::of(std::move(*sketch)) : std::nullopt;
    if (!next || next->sketch.terminals == 0 || !is_wanted(*next)) return false;
    now_ = std::move(*next);
    return true;
  }

  bool take_inside(std::optional<Sketch> sketch) {
    return take_if(std::move(sketch), [&](const Specimen& next) {
      return aim_.grows_as_ll1 ? *next.fits(kLl1) : next.textbook.rank() <= aim_.ceiling;
    });
  }

  bool take_at_goal(std::optional<Sketch> sketch) {
    return take_if(std::move(sketch),
                   [&](const Specimen& next) { return next.textbook.rank() == aim_.goal; });
  }

  void reach_goal() {
    for (int tries = 0; tries < 10 && now_.textbook.rank() != aim_.goal; ++tries) {
      if (aim_.goal == Rank::beyond && dice_.one_in(2)) {
        take_at_goal(changed(add_knot));
      } else if (dice_.one_in(4)) {
        take_at_goal(changed(any_change));
      } else if (!take_at_goal(probed(aim_.goal))) {
        take_inside(changed(add_context));
      }
    }
  }

  /// Stays in the class: moves the cause of its rank out of plain sight, and probes for lookaheads
  /// that a generator should not have.
  void linger() {
    if (aim_.goal == Rank::beyond || aim_.one_step_out) return;
    for (std::size_t steps = dice_.below(3); steps > 0; --steps) {
      take_at_goal(changed(any_change));
    }
    if (aim_.goal == Rank::lr0) return;
    for (std::size_t steps = dice_.below(9); steps > 0; --steps) {
      take_at_goal(probed(aim_.goal == Rank::slr1 || dice_.one_in(4) ? Rank::slr1 : Rank::lalr1));
    }
  }

  /// Fills empty cells of the LL(1) table, and for a grammar outside the class one full cell too.
  void finish_ll1() {
    const auto fill_cell = [](Sketch& sketch, Dice& dice) {
      const Letter head = dice.pick(sketch.rules).head;
      sketch.add(head, {static_cast<Letter>(dice.between(1, sketch.terminals))});
    };
    for (std::size_t steps = dice_.below(12); steps > 0; --steps) {
      take_inside(changed(dice_.one_in(4) ? add_empty_rule : +fill_cell));
    }
    for (int tries = 0; tries < 10 && !aim_.ends_as_ll1 && *now_.fits(kLl1); ++tries) {
      take_if(changed(std::array{any_change, add_empty_rule, +fill_cell}[dice_.below(3)]),
              [](const Specimen& next) { return !*next.fits(kLl1); });
    }
  }

  Dice& dice_;
  Aim aim_;
  Specimen now_;
};

}  // namespace

Breeder::Breeder(std::uint64_t seed, std::vector<ParserKind> tables, bool precedence)
    : seed_(seed), tables_(std::move(tables)), precedence_(precedence) {}

ParserKind Breeder::table(std::uint64_t index) const {
  return tables_[index % kLineages % tables_.size()];
}

Breeder::Lineage Breeder::lineage(std::uint64_t index) {
  const std::size_t place = index % kLineages;
  const std::uint64_t number = index / (kLineages * kRounds) * kLineages + place;
  {
    const std::scoped_lock lock(mutex_);
    if (recent_[place].number == number) return recent_[place];
  }
  Dice dice(seed_, Stream::lineage, number);
  Specimen bred = Walk(table(index), dice).breed();
  const std::scoped_lock lock(mutex_);
  return recent_[place] = {number, std::move(bred.sketch), bred.textbook.rank()};
}

std::optional<Specimen> Breeder::draw_motif(std::uint64_t index, bool declares, Dice& dice) {
  Lineage host = dice.one_in(3) ? lineage(index) : Lineage{};
  if (host.rank > rank_of(table(index))) host = {};
  Sketch sketch = with_motif(std::move(host.sketch), dice);
  if (declares && tidy(sketch) && has_room(sketch)) add_precedence(sketch, dice);
  reorder(sketch, dice);
  return Specimen::of(std::move(sketch));
}

Specimen Breeder::draw(std::uint64_t index) {
  Dice dice(seed_, Stream::grammar, index);
  const bool declares = precedence_ && table(index).is_lr() && !dice.one_in(4);
  if (table(index).is_lr() && dice.one_in(3)) {
    if (auto motif = draw_motif(index, declares, dice)) return std::move(*motif);
  }
  Lineage parent = lineage(index);
  const bool varies = index / kLineages % kRounds != 0;
  for (int tries = 3; (declares || varies) && has_room(parent.sketch) && tries-- > 0;) {
    Sketch sketch = parent.sketch;
    if (varies) dice.one_in(2) ? grow(sketch, dice) : stir(sketch, dice);
    if (declares && tidy(sketch) && has_room(sketch)) add_precedence(sketch, dice);
    reorder(sketch, dice);
    std::optional<Specimen> child = Specimen::of(std::move(sketch));
    if (child && (declares || tries == 0 || child->textbook.rank() == parent.rank)) {
      return std::move(*child);
    }
  }
  reorder(parent.sketch, dice);
  return Specimen::of(std::move(parent.sketch)).value();
}

}  // namespace lrcheck::fuzz
