#include "tables/lr/graph_automata.hpp"

#include "support/relation.hpp"

namespace lrcheck::lr {
namespace {

class Lr0Automaton final : public GraphAutomaton {
 public:
  explicit Lr0Automaton(const Lr0& lr0)
      : GraphAutomaton(lr0), all_(lr0.grammar().terminal_count()) {
    for (const SymbolId terminal : lr0.grammar().terminals()) {
      if (lr0.grammar().is_useful(terminal)) all_.ref().set(ord(terminal));
    }
  }
  BitView lookaheads(StateId, Index) const override { return all_.view(); }
  std::vector<Tokens> item_lookaheads(StateId, Index) const override { return {}; }

 private:
  BitSet all_;
};

class SlrAutomaton final : public GraphAutomaton {
 public:
  SlrAutomaton(const Lr0& lr0, const GrammarSets& sets) : GraphAutomaton(lr0), sets_(sets) {}
  BitView lookaheads(StateId state, Index slot) const override {
    return sets_.follow(lr0().head(state, slot));
  }
  std::vector<Tokens> item_lookaheads(StateId, Index) const override { return {}; }

 private:
  const GrammarSets& sets_;
};

/// The sets are one for each slot of each state, after one for each nonterminal of each closure.
/// The latter pool what all states with that closure send along its common moves.
class LalrAutomaton final : public GraphAutomaton {
 public:
  LalrAutomaton(const Flow& flow, std::unique_ptr<const SplitStates> split)
      : GraphAutomaton(flow.lr0(), std::move(split)), flow_(flow) {
    std::size_t rows = flow.row_count();
    first_rows_.reserve(size());
    for (const StateId state : graph().states()) {
      first_rows_.push_back(to_index(rows));
      rows += lr0().slot_count(core(state));
    }
    sets_ = BitMatrix(rows, lr0().grammar().terminal_count());
    sets_[row(kStartState, 0)].set(ord(kEnd));

    std::vector<Edge> includes;
    includes.reserve(2 * rows + graph().common_moves().total());
    std::vector<bool> pooled(graph().closures().size());
    // Splitting may leave states that nothing leads to. They must lend no lookaheads.
    graph().reach([&](StateId state) {
      relate_state(state, includes);
      const ClosureId closure = graph().closure(state);
      if (!pooled[ord(closure)]) relate_pool(closure, includes);
      pooled[ord(closure)] = true;
      return SymbolSpan();
    });
    close_sets(Relation(rows, includes), sets_);
  }

  BitView lookaheads(StateId state, Index slot) const override { return sets_[row(state, slot)]; }

 private:
  std::size_t row(StateId state, std::size_t slot) const { return first_rows_[state] + slot; }

  void relate_state(StateId state, std::vector<Edge>& includes) {
    const StateId from = core(state);
    const ClosureId closure = graph().closure(state);
    const std::size_t first = row(state, lr0().kernel(from).size());
    for (const Flow::Feed& feed : flow_.feeds(from)) {
      sets_[first + feed.seed].merge(flow_.first(feed));
      if (feed.passes) includes.push_back(edge(first + feed.seed, row(state, feed.slot)));
    }
    relate_closure(closure, first, includes);
    for (std::size_t seed = 0; seed < lr0().seed_count(closure); ++seed) {
      includes.push_back(edge(flow_.row(closure, seed), first + seed));
    }
    for (const Transition& move : graph().own_moves(state)) {
      std::size_t to = row(move.target, 0);
      for (const ItemId item : lr0().kernel(core(move.target))) {
        includes.push_back(edge(to++, row(state, lr0().slot(from, retreat(item)))));
      }
    }
  }

  void relate_pool(ClosureId closure, std::vector<Edge>& includes) {
    const Grammar& grammar = lr0().grammar();
    relate_closure(closure, flow_.row(closure, 0), includes);
    SymbolId last_head = kNoSymbol;
    std::size_t from = 0;
    for (const Transition& move : graph().common_moves(closure)) {
      std::size_t to = row(move.target, 0);
      for (const ItemId item : lr0().kernel(core(move.target))) {
        const SymbolId head = grammar.head(grammar.rule_of(item));
        if (head != last_head) from = flow_.row(closure, lr0().place(closure, head));
        last_head = head;
        includes.push_back(edge(to++, from));
      }
    }
  }

  /// Relates the sets of a closure's nonterminals, which lie from row `first` on.
  void relate_closure(ClosureId closure, std::size_t first, std::vector<Edge>& includes) {
    for (std::size_t place = 0; place < lr0().nonterminals(closure).size(); ++place) {
      sets_[first + place].merge(flow_.spontaneous(closure, place));
      for (const std::size_t seed : flow_.seeds_of(closure, place)) {
        if (seed != place) includes.push_back(edge(first + place, first + seed));
      }
    }
  }

  const Flow& flow_;
  IdVector<StateId, Index> first_rows_;
  BitMatrix sets_;
};

}  // namespace

std::shared_ptr<const GraphAutomaton> lr0_automaton(const Lr0& lr0) {
  return std::make_shared<Lr0Automaton>(lr0);
}

std::shared_ptr<const GraphAutomaton> slr_automaton(const Lr0& lr0, const GrammarSets& sets) {
  return std::make_shared<SlrAutomaton>(lr0, sets);
}

std::shared_ptr<const GraphAutomaton> lalr_automaton(const Flow& flow,
                                                     std::unique_ptr<const SplitStates> split) {
  return std::make_shared<LalrAutomaton>(flow, std::move(split));
}

}  // namespace lrcheck::lr
