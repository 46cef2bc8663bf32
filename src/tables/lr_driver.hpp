// The one LR parsing loop, for every LR table.
#pragma once

#include <memory>
#include <vector>

#include "grammar/parse_result.hpp"
#include "tables/lr_table.hpp"

namespace lrcheck {

/// One step of a trace. The stack before it follows from the steps before it.
struct LrStep {
  StateId state;         ///< On top of the stack.
  std::size_t position;  ///< Tokens shifted so far.
  Action action;
  StateId pushed;  ///< The shift's target, or the goto after a reduction; else kNoState.
};

/// Caches the rows that it has used: use one for each thread.
class LrDriver {
 public:
  explicit LrDriver(LrTable table);
  LrDriver(LrDriver&&) noexcept;
  ~LrDriver();

  /// Ends on every table: endless reductions give Verdict::looped.
  ParseResult parse(SymbolSpan input);
  ParseResult parse(SymbolSpan input, std::vector<LrStep>& trace);

  /// The terminals that this parser would shift after `prefix`, and `$` if it would accept there.
  std::vector<SymbolId> expected(SymbolSpan prefix);

  /// Makes this driver see another action in one cell, or another goto (as a shift) under a
  /// nonterminal, for k <= 1. However wrong the cell is, parsing ends and stays within its stack.
  void override_cell(StateId state, SymbolId symbol, Action action);

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace lrcheck
