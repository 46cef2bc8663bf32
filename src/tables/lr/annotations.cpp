#include "tables/lr/annotations.hpp"

#include "support/relation.hpp"

namespace lrcheck::lr {
namespace {

class Predecessors {
 public:
  explicit Predecessors(const StateGraph& graph) {
    std::vector<Edge> by_own;
    std::vector<Edge> members;
    for (const StateId state : graph.states()) {
      members.push_back(edge(ord(graph.closure(state)), ord(state)));
      for (const Transition& move : graph.own_moves(state)) {
        by_own.push_back(edge(ord(move.target), ord(state)));
      }
    }
    std::vector<Edge> by_common;
    by_common.reserve(graph.common_moves().total());
    for (const ClosureId closure : graph.closures()) {
      for (const Transition& move : graph.common_moves(closure)) {
        by_common.push_back(edge(ord(move.target), ord(closure)));
      }
    }
    states_ = Relation(graph.size(), by_own);
    closures_ = Relation(graph.size(), by_common);
    members_ = Relation(graph.closures().size(), members);
  }

  template <class Visit>
  void for_each(StateId state, Visit visit) const {
    for (const Index before : states_[ord(state)]) visit(StateId{before});
    for (const Index closure : closures_[ord(state)]) {
      for (const Index before : members_[closure]) visit(StateId{before});
    }
  }

 private:
  Relation states_;
  Relation closures_;
  Relation members_;
};

class Annotator {
 public:
  Annotator(const GraphAutomaton& lalr, const Flow& flow, const Budget& budget)
      : lalr_(lalr), flow_(flow), lr0_(flow.lr0()), budget_(budget) {}

  void annotate_contests(StateId core, const Arbiter& arbiter) {
    const std::span<const Reduction> reductions = lr0_.reductions(core);
    if (reductions.empty() || lr0_.slot_count(core) == 1) return;
    for (const Offer& offer : lalr_.contests(core)) {
      const SymbolId token = offer.lookahead.front();
      begin(core, token, offer.shift);
      for (const auto [rule, slot] : reductions) {
        if (!lalr_.lookaheads(core, slot).test(ord(token))) continue;
        Effect effect = Effect::wins;
        if (offer.shift) {
          const std::optional<Resolution::Reason> reason = arbiter.weigh(token, rule);
          if (reason && shift_wins(*reason)) continue;
          if (!reason) effect = Effect::waits;
          if (reason == Resolution::Reason::nonassoc) effect = Effect::forbids;
        }
        trace(slot);
        end_contribution(effect);
      }
      end();
    }
  }

  Rows<Index> spread_backwards() && {
    if (annotations_.size() == 0) return {};
    const Predecessors predecessors(lr0_.graph());
    std::vector<Index> code;
    for (std::size_t next = 0; next < annotations_.size(); ++next) {
      code.assign(annotations_[next].begin(), annotations_[next].end());
      const Annotation annotation(code);
      predecessors.for_each(annotation.core(),
                            [&](StateId before) { carry_back(annotation, before); });
      budget_.check(&Limits::lookaheads, annotations_.size());
    }
    return std::move(annotations_).release();
  }

 private:
  void carry_back(const Annotation& annotation, StateId before) {
    const std::span<const ItemId> kernel = lr0_.kernel(annotation.core());
    begin(before, annotation.token(), annotation.has_shift());
    annotation.for_each_contribution([&](const Contribution& contribution) {
      if (is_decided_) return;
      always_ = contribution.slots.empty();
      for (const Index slot : contribution.slots) {
        if (!always_) trace(lr0_.slot(before, retreat(kernel[slot])));
      }
      end_contribution(contribution.effect);
    });
    end();
  }

  void begin(StateId core, SymbolId token, bool has_shift) {
    core_ = core;
    token_ = ord(token);
    code_ = {to_index(ord(core)), to_index(token_), has_shift ? 1U : 0U};
    decisive_end_ = code_.size();
    decisive_slots_.clear();
    is_decided_ = false;
  }

  /// Finds how the token gets into a slot: whatever the kernel's lookaheads are, or from some.
  void trace(Index slot) {
    const std::size_t kernel_size = lr0_.kernel(core_).size();
    if (slot < kernel_size) return depend_on(slot);
    const ClosureId closure = lr0_.graph().closure(core_);
    always_ = flow_.spontaneous(closure, slot - kernel_size).test(token_);
    const BitView seeds = flow_.seeds_of(closure, slot - kernel_size);
    for (const Flow::Feed& feed : flow_.feeds(core_)) {
      if (always_) return;
      if (!seeds.test(feed.seed)) continue;
      always_ = flow_.first(feed).test(token_);
      if (feed.passes) depend_on(feed.slot);
    }
  }

  /// A slot that brings an earlier reduction which decides the cell can change nothing more.
  void depend_on(Index slot) {
    if (lalr_.lookaheads(core_, slot).test(token_) &&
        std::find(decisive_slots_.begin(), decisive_slots_.end(), slot) == decisive_slots_.end()) {
      slots_.push_back(slot);
    }
  }

  void end_contribution(Effect effect) {
    if (!is_decided_ && (always_ || !slots_.empty())) {
      if (always_) slots_.clear();
      std::sort(slots_.begin(), slots_.end());
      slots_.erase(std::unique(slots_.begin(), slots_.end()), slots_.end());
      code_.push_back(static_cast<Index>(effect));
      code_.push_back(to_index(slots_.size()));
      code_.insert(code_.end(), slots_.begin(), slots_.end());
      if (effect != Effect::waits) {
        decisive_end_ = code_.size();
        decisive_slots_.insert(decisive_slots_.end(), slots_.begin(), slots_.end());
        is_decided_ = always_;
      }
    }
    always_ = false;
    slots_.clear();
  }

  /// Keeps the annotation unless it is "split-stable". Two kernels with one outcome have that
  /// outcome together, so it is enough to try the slots one at a time.
  void end() {
    code_.resize(decisive_end_);
    const Annotation annotation(code_);
    const Outcome bare = annotation.outcome([](Index) { return false; });
    bool is_stable = true;
    annotation.for_each_contribution([&](const Contribution& contribution) {
      for (const Index tried : contribution.slots) {
        is_stable =
            is_stable && annotation.outcome([&](Index slot) { return slot == tried; }) == bare;
      }
    });
    if (!is_stable) annotations_.intern(code_);
  }

  const GraphAutomaton& lalr_;
  const Flow& flow_;
  const Lr0& lr0_;
  const Budget& budget_;
  Interner<Index> annotations_;

  // The annotation being made.
  StateId core_ = kNoState;
  std::size_t token_ = 0;
  std::vector<Index> code_;
  std::size_t decisive_end_ = 0;  ///< Reductions that wait beyond this have nothing to wait for.
  std::vector<Index> decisive_slots_;
  bool is_decided_ = false;

  // Its contribution being made.
  bool always_ = false;
  std::vector<Index> slots_;
};

}  // namespace

Rows<Index> annotate(const GraphAutomaton& lalr, const Flow& flow, const Arbiter& arbiter,
                     const Budget& budget) {
  Annotator annotator(lalr, flow, budget);
  for (const StateId core : lalr.graph().states()) annotator.annotate_contests(core, arbiter);
  return std::move(annotator).spread_backwards();
}

}  // namespace lrcheck::lr
