#include "fuzz/draw/inputs.hpp"

#include <algorithm>

#include "sentences/sentences.hpp"

namespace lrcheck::fuzz {
namespace {

/// Keeps within the stacks that generated parsers have by default.
constexpr std::size_t kMostTokens = 400;

/// A cell, with the move that enters its row.
struct Errand {
  std::uint32_t from = 0;
  Letter by = 0;  ///< 0: the row is `from` itself.
  Letter terminal = 0;
};

/// Drives the canonical automaton to a cell, and from there to the end of a sentence.
class Guide {
 public:
  Guide(const Specimen& specimen, const ShortestDerivations& shortest)
      : sketch_(specimen.sketch), book_(specimen.textbook), shortest_(shortest) {}

  /// A sentence if the cell holds an action. Else the terminal is put into a sentence.
  Tokens input_for(const Errand& errand) {
    tokens_.clear();
    stack_.assign(1, 0);
    for (const Letter symbol : book_.path(errand.from)) read(symbol);
    if (errand.by != 0) read(errand.by);
    if (errand.terminal == 0) return tokens_;
    reduce_on(errand.terminal);
    if (book_.move(stack_.back(), errand.terminal) != nullptr) {
      read(errand.terminal);
    } else {
      write(errand.terminal);
    }
    complete();
    return tokens_;
  }

 private:
  void write(Letter letter) {
    const SymbolId symbol = to_symbol(sketch_, letter);
    if (is_terminal(letter)) {
      tokens_.push_back(symbol);
    } else if (tokens_.size() + shortest_.cost(symbol) <= kMostTokens) {
      shortest_.expand({&symbol, 1}, tokens_);
    }
  }

  void push(Letter symbol) { stack_.push_back(book_.move(stack_.back(), symbol)->target); }

  void read(Letter symbol) {
    write(symbol);
    push(symbol);
  }

  /// Shifts in a conflict, and gives up on reductions that may never end.
  void reduce_on(Letter terminal) {
    for (std::size_t steps = 0; steps < kMostTokens; ++steps) {
      const auto offered = book_.reductions(stack_.back());
      const auto reduction = std::find_if(offered.begin(), offered.end(),
                                          [&](const auto& r) { return r.lookahead[terminal]; });
      if (book_.state(stack_.back()).shifts[terminal] || reduction == offered.end()) return;
      stack_.resize(stack_.size() - sketch_.rules[reduction->rule].body.size());
      push(sketch_.rules[reduction->rule].head);
    }
  }

  /// Finishes the first item that made the last move. That lowers the stack, or leads to an item
  /// that stands earlier in the same closure, so it ends.
  void complete() {
    while (stack_.size() > 1) {
      const Letter last = book_.state(stack_.back()).symbol;
      stack_.pop_back();
      const Textbook::Move& move = *book_.move(stack_.back(), last);
      if (move.rule == sketch_.rules.size()) return;
      const SketchRule& rule = sketch_.rules[move.rule];
      for (std::size_t i = move.dot + 1U; i < rule.body.size(); ++i) write(rule.body[i]);
      stack_.resize(stack_.size() - move.dot);
      push(rule.head);
    }
    write(sketch_.start);
  }

  const Sketch& sketch_;
  const Textbook& book_;
  const ShortestDerivations& shortest_;
  std::vector<std::uint32_t> stack_;
  Tokens tokens_;
};

/// Every cell with a reduction or accept, and one cell behind every move.
std::vector<Errand> full_cells(const Textbook& book, Dice& dice) {
  std::vector<Errand> errands;
  errands.reserve(4 * book.state_count());
  for (std::uint32_t state = 0; state < book.state_count(); ++state) {
    for (const Textbook::Reduction& reduction : book.reductions(state)) {
      for (const Letter terminal : letters_in(reduction.lookahead))
        errands.push_back({state, 0, terminal});
    }
    for (const Textbook::Move& move : book.moves(state)) {
      // The paths to the reductions take the first move into each state.
      if (book.state(move.target).parent == state) continue;
      errands.push_back({state, move.symbol, dice.pick(letters_in(book.row(move.target)))});
    }
  }
  return errands;
}

/// Input that stops short, and a wrong token; in the accepting state, one that comes too late.
std::vector<Errand> empty_cells(const Specimen& specimen, std::size_t most, Dice& dice) {
  const Textbook& book = specimen.textbook;
  std::vector<Errand> errands;
  for (std::size_t tries = 0; tries < 2 * most && errands.size() < most; ++tries) {
    const auto state =
        static_cast<std::uint32_t>(dice.one_in(8) ? book.move(0, specimen.sketch.start)->target
                                                  : dice.below(book.state_count()));
    const auto terminal =
        static_cast<Letter>(dice.one_in(4) ? 0 : dice.below(specimen.sketch.terminals + 1));
    if (!book.row(state)[terminal]) errands.push_back({state, 0, terminal});
  }
  return errands;
}

}  // namespace

std::vector<Tokens> draw_inputs(const Specimen& specimen, const Grammar& grammar,
                                const ShortestDerivations& shortest, std::size_t most, Dice& dice) {
  const std::size_t states = specimen.textbook.state_count();
  Random random(dice.below(~std::size_t{0}));
  const std::size_t length = std::array{12U, 40U, 150U}[dice.weighted({10, 5, 1})];
  std::vector<Tokens> inputs =
      random_sentences(grammar, shortest, std::min(most / 8, states), length, random);

  Guide guide(specimen, shortest);
  std::vector<Errand> errands = full_cells(specimen.textbook, dice);
  dice.sample(errands, (most + 1) / 2);
  for (const Errand& errand : errands) inputs.push_back(guide.input_for(errand));
  const std::size_t sentences = inputs.size();
  for (const Errand& errand : empty_cells(specimen, std::min(most / 4, 2 * states), dice)) {
    inputs.push_back(guide.input_for(errand));
  }
  for (std::size_t count = std::min(most / 16, states); count > 0; --count) {
    for (Tokens& miss : near_misses(grammar, inputs[dice.below(sentences)], 2, random)) {
      inputs.push_back(std::move(miss));
    }
  }
  if (inputs.size() < most) inputs.emplace_back();

  std::erase_if(inputs, [](const Tokens& input) { return input.size() > kMostTokens; });
  std::sort(inputs.begin(), inputs.end(), [](const Tokens& a, const Tokens& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  });
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  return inputs;
}

}  // namespace lrcheck::fuzz
