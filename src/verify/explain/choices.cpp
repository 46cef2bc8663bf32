#include "verify/explain/choices.hpp"

namespace lrcheck::explain {
namespace {

template <class Reductions>
auto find_reduction(Reductions& reductions, RuleId rule) {
  return std::find_if(reductions.begin(), reductions.end(),
                      [&](const StateChoices::Reduction& each) { return each.rule == rule; });
}

StateChoices read_choices(const LrTable& table, StateId state) {
  const BitSet none(table.grammar().terminal_count());
  StateChoices choices{none, {}, none};
  const auto note = [&](SymbolId token, Action action) {
    if (action.kind == Action::Kind::error) return;
    choices.any.ref().set(ord(token));
    if (action.kind != Action::Kind::reduce) return choices.shifts.ref().set(ord(token));
    auto found = find_reduction(choices.reductions, action.rule());
    if (found == choices.reductions.end()) {
      found = choices.reductions.insert(found, {action.rule(), none});
    }
    found->tokens.ref().set(ord(token));
  };
  // Single actions are far cheaper to read than whole cells.
  const bool by_token = table.kind().k <= 1;
  if (by_token) {
    for (const SymbolId token : table.grammar().terminals())
      note(token, table.action(state, token));
  }
  for (const Cell& cell : by_token ? table.contested_cells(state) : table.row(state)) {
    for (const Action choice : cell.choices) note(cell.lookahead.front(), choice);
  }
  return choices;
}

}  // namespace

Choices::Choices(const reach::ItemGraph& graph)
    : graph_(graph),
      all_tokens_(graph.grammar().terminal_count()),
      states_(graph.table().state_count()) {
  for (const SymbolId token : graph.grammar().terminals()) all_tokens_.ref().set(ord(token));
}

const StateChoices& Choices::operator[](StateId state) {
  if (!states_[state]) {
    cells_read_ += graph_.grammar().terminal_count();
    states_[state] = std::make_unique<StateChoices>(read_choices(graph_.table(), state));
  }
  return *states_[state];
}

bool Choices::allow(SymbolSpan input, std::span<const Move> run) {
  const Grammar& grammar = graph_.grammar();
  if (!grammar.has_precedence()) return true;
  std::vector<StateId> stack{kStartState};
  std::size_t shifted = 0;
  for (const Move move : run) {
    SymbolId pushed = reach::token_at(input, shifted);
    if (move) {
      const auto& reductions = (*this)[stack.back()].reductions;
      const auto found = find_reduction(reductions, *move);
      if (found == reductions.end() || !found->tokens.view().test(ord(pushed))) return false;
      stack.resize(stack.size() - grammar.body(*move).size());
      pushed = grammar.head(*move);
    } else {
      ++shifted;
    }
    stack.push_back(graph_.go(stack.back(), pushed));
    if (stack.back() == kNoState) return false;
  }
  return true;
}

}  // namespace lrcheck::explain
