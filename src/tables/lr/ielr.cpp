// The splitting of states: the paper's section 3.5. States with one core are *isocores*.
#include "tables/lr/ielr.hpp"

#include "support/relation.hpp"
#include "tables/lr/annotations.hpp"

namespace lrcheck::lr {
namespace {

class Splitter {
 public:
  Splitter(const Flow& flow, Rows<Index> annotations, const Budget& budget)
      : flow_(flow),
        lr0_(flow.lr0()),
        budget_(budget),
        annotations_(std::move(annotations)),
        filters_(lr0_.size()),
        states_(lr0_.size()) {
    index_annotations();
    for (const StateId core : lr0_.graph().states()) {
      states_[core].core = core;
      states_[core].next_isocore = core;
    }
    find_tracked_moves();
  }

  std::unique_ptr<const SplitStates> split() && {
    if (is_annotated(kStartState)) {
      arriving_ = BitMatrix(1, lr0_.grammar().terminal_count());
      arriving_[0].set(ord(kEnd));
      find_outcomes(kStartState);
      absorb(kStartState);
    }
    while (expanded_ < states_.size()) {
      stale_.push_back(make_id<StateId>(expanded_++));
      while (!stale_.empty()) {
        const StateId state = stale_.back();
        stale_.pop_back();
        expand(state);
      }
    }
    return states_.size() == lr0_.size() ? nullptr : result();
  }

 private:
  struct State {
    StateId core = kNoState;
    StateId next_isocore = kNoState;  ///< They form a ring.
    /// For each kernel item, those of its lookaheads that an annotation asks about.
    BitMatrix lookaheads{};
    std::vector<Outcome> outcomes{};  ///< Of the core's annotations. None until a move arrives.
    std::vector<Transition> moves{};  ///< The core's tracked moves, as this state makes them.
    bool is_stale = false;
  };

  bool is_annotated(StateId core) const { return !annotations_of_[ord(core)].empty(); }

  void index_annotations() {
    std::vector<Edge> owners;
    for (std::size_t id = 0; id < annotations_.size(); ++id) {
      const Annotation annotation(annotations_[id]);
      const StateId core = annotation.core();
      owners.push_back(edge(ord(core), id));
      BitMatrix& filter = filters_[core];
      if (filter.rows() == 0) {
        filter = BitMatrix(lr0_.kernel(core).size(), lr0_.grammar().terminal_count());
      }
      annotation.for_each_contribution([&](const Contribution& contribution) {
        for (const Index slot : contribution.slots) filter[slot].set(ord(annotation.token()));
      });
    }
    annotations_of_ = Relation(lr0_.size(), owners);
  }

  /// Only moves into annotated cores can come to lead elsewhere.
  void find_tracked_moves() {
    for (const ClosureId closure : lr0_.graph().closures()) {
      for (const Transition& move : lr0_.graph().common_moves(closure)) {
        if (is_annotated(move.target)) tracked_common_.push(move);
      }
      tracked_common_.end_row();
    }
  }

  std::vector<Transition> tracked_moves(StateId core) const {
    const Moves common = tracked_common_[ord(lr0_.graph().closure(core))];
    std::vector<Transition> moves(common.begin(), common.end());
    for (const Transition& move : lr0_.graph().own_moves(core)) {
      if (is_annotated(move.target)) moves.push_back(move);
    }
    std::inplace_merge(moves.begin(), moves.begin() + std::ssize(common), moves.end(), kBySymbol);
    return moves;
  }

  void expand(StateId state) {
    states_[state].is_stale = false;
    if (states_[state].moves.empty()) states_[state].moves = tracked_moves(states_[state].core);
    for (std::size_t i = 0; i < states_[state].moves.size(); ++i) {
      const StateId former = states_[state].moves[i].target;
      const StateId core = states_[former].core;
      propagate(state, core);
      find_outcomes(core);
      const StateId target = compatible_isocore(former);
      absorb(target);
      states_[state].moves[i].target = target;
    }
  }

  /// Finds the lookaheads that a move from `state` brings to a kernel.
  void propagate(StateId state, StateId target_core) {
    const BitMatrix& filter = filters_[target_core];
    const std::span<const ItemId> kernel = lr0_.kernel(target_core);
    arriving_ = filter;
    for (std::size_t to = 0; to < kernel.size(); ++to) {
      if (!filter[to].any()) continue;
      arriving_[to].clear();
      add_lookaheads(states_[state], lr0_.slot(states_[state].core, retreat(kernel[to])),
                     arriving_[to]);
      arriving_[to].intersect(filter[to]);
    }
  }

  void add_lookaheads(const State& state, Index slot, BitRef into) const {
    const bool has_lookaheads = !state.outcomes.empty();
    const std::size_t kernel_size = lr0_.kernel(state.core).size();
    if (slot < kernel_size) {
      if (has_lookaheads) into.merge(state.lookaheads[slot]);
      return;
    }
    const ClosureId closure = lr0_.graph().closure(state.core);
    into.merge(flow_.spontaneous(closure, slot - kernel_size));
    const BitView seeds = flow_.seeds_of(closure, slot - kernel_size);
    for (const Flow::Feed& feed : flow_.feeds(state.core)) {
      if (!seeds.test(feed.seed)) continue;
      into.merge(flow_.first(feed));
      if (feed.passes && has_lookaheads) into.merge(state.lookaheads[feed.slot]);
    }
  }

  void find_outcomes(StateId core) {
    outcomes_.clear();
    for (const Index id : annotations_of_[ord(core)]) {
      const Annotation annotation(annotations_[id]);
      const std::size_t token = ord(annotation.token());
      outcomes_.push_back(
          annotation.outcome([&](Index slot) { return arriving_[slot].test(token); }));
    }
  }

  bool is_compatible(const State& state) const {
    for (std::size_t i = 0; i < state.outcomes.size(); ++i) {
      const Outcome theirs = state.outcomes[i];
      if (theirs != outcomes_[i] && theirs != kNoAction && outcomes_[i] != kNoAction) return false;
    }
    return true;
  }

  /// The first isocore, from `first` on, that can take the arriving lookaheads; else a new one.
  StateId compatible_isocore(StateId first) {
    StateId tried = first;
    for (;; tried = states_[tried].next_isocore) {
      if (is_compatible(states_[tried])) return tried;
      if (states_[tried].next_isocore == first) break;
    }
    const auto added = make_id<StateId>(states_.size());
    states_.push_back({.core = states_[first].core, .next_isocore = first});
    states_[tried].next_isocore = added;
    budget_.check_states(states_.size());
    return added;
  }

  void absorb(StateId target) {
    State& state = states_[target];
    bool grew = state.outcomes.empty();
    if (grew) {
      state.lookaheads = arriving_;
      state.outcomes = outcomes_;
    }
    for (std::size_t slot = 0; slot < arriving_.rows(); ++slot) {
      grew = state.lookaheads[slot].merge(arriving_[slot]) || grew;
    }
    if (!grew) return;
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
      if (state.outcomes[i] == kNoAction) state.outcomes[i] = outcomes_[i];
    }
    if (ord(target) < expanded_ && !state.is_stale) {
      state.is_stale = true;
      stale_.push_back(target);
    }
  }

  std::unique_ptr<const SplitStates> result() const {
    auto split = std::make_unique<SplitStates>();
    IdVector<StateId, ClosureId> closures;
    Rows<Transition> overrides;
    std::vector<Transition> redirected;
    std::vector<Transition> merged;
    for (const State& state : states_) {
      split->cores.push_back(state.core);
      closures.push_back(lr0_.graph().closure(state.core));
      redirected = state.moves;
      std::erase_if(redirected,
                    [&](const Transition& move) { return ord(move.target) < lr0_.size(); });
      const Moves own = lr0_.graph().own_moves(state.core);
      merged.clear();
      std::set_union(redirected.begin(), redirected.end(), own.begin(), own.end(),
                     std::back_inserter(merged), kBySymbol);
      overrides.add(merged);
    }
    split->graph = StateGraph(std::move(closures), lr0_.graph().common_moves(), overrides);
    return split;
  }

  const Flow& flow_;
  const Lr0& lr0_;
  const Budget& budget_;
  Rows<Index> annotations_;
  Relation annotations_of_;
  IdVector<StateId, BitMatrix> filters_;  ///< The lookaheads that a core's annotations ask about.
  Rows<Transition> tracked_common_;

  IdVector<StateId, State> states_;
  std::size_t expanded_ = 0;
  std::vector<StateId> stale_;  ///< Expanded states whose lookaheads have grown since.

  BitMatrix arriving_;
  std::vector<Outcome> outcomes_;
};

}  // namespace

std::unique_ptr<const SplitStates> split_for_ielr(const GraphAutomaton& lalr, const Flow& flow,
                                                  const Arbiter& arbiter, const Budget& budget) {
  Rows<Index> annotations = annotate(lalr, flow, arbiter, budget);
  if (annotations.size() == 0) return nullptr;
  return Splitter(flow, std::move(annotations), budget).split();
}

}  // namespace lrcheck::lr
