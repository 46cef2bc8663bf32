// An LR table of any variant: its automaton, and its actions with conflicts resolved as Bison
// resolves them. Never changed once built, so threads may share it.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "grammar/sets.hpp"
#include "support/limits.hpp"
#include "tables/kind.hpp"

namespace lrcheck {

enum class StateId : std::uint32_t {};
inline constexpr StateId kStartState{0};
inline constexpr StateId kNoState{std::numeric_limits<std::uint32_t>::max()};

struct Action {
  enum class Kind : std::uint8_t { error, shift, reduce, accept };
  Kind kind = Kind::error;
  std::uint32_t value = 0;

  static Action shift(StateId to) { return {Kind::shift, static_cast<std::uint32_t>(to)}; }
  static Action reduce(RuleId by) { return {Kind::reduce, static_cast<std::uint32_t>(by)}; }
  static Action accept() { return {Kind::accept, 0}; }
  StateId target() const { return StateId{value}; }
  RuleId rule() const { return RuleId{value}; }
  bool operator==(const Action&) const = default;
};

/// How precedence settled a shift against the reduction by one rule.
struct Resolution {
  enum class Reason : std::uint8_t { token_higher, rule_higher, left, right, nonassoc };
  RuleId rule;
  Reason reason;
};

/// A cell of the ACTION table in which the automaton offers something.
struct Cell {
  /// One terminal; for k >= 2, k of them, or fewer that end in `$`.
  Tokens lookahead;
  /// What the parser does: an error where %nonassoc said so.
  Action action;
  /// What precedence left, a shift or accept first and then reductions in rule order. More than
  /// one is a conflict.
  std::vector<Action> choices;
  std::vector<Resolution> resolutions;
};

struct Conflict {
  StateId state;
  Tokens lookahead;           ///< As in Cell.
  bool has_shift = false;     ///< Or accept.
  std::vector<RuleId> rules;  ///< The reductions, in rising order.
};

struct ConflictCounts {
  std::uint64_t shift_reduce = 0;
  std::uint64_t reduce_reduce = 0;
  std::uint64_t total() const { return shift_reduce + reduce_reduce; }
  bool operator==(const ConflictCounts&) const = default;
};

struct Transition {
  SymbolId symbol;
  StateId target;
};

struct StateItem {
  ItemId item;
  bool kernel = false;
  /// Each as in Cell. None in lr0 and slr1.
  std::vector<Tokens> lookaheads;
};

class LrTable {
 public:
  struct Data;
  explicit LrTable(std::shared_ptr<const Data> data);
  /// For this layer's own use.
  const Data& data() const { return *data_; }

  const Grammar& grammar() const;
  ParserKind kind() const;

  /// States that precedence made unreachable are gone, and the others are numbered without gaps.
  std::size_t state_count() const;
  IdRange<StateId> states() const { return {0, state_count()}; }
  /// The state of the LR(0) automaton with the same items, in a numbering that all tables from one
  /// LrBuilder share.
  StateId core(StateId state) const;
  /// In rising order.
  std::span<const ItemId> kernel(StateId state) const;
  /// The kernel, then the closure in the order in which a textbook adds it.
  std::vector<StateItem> items(StateId state) const;
  /// The gotos, and the shifts that precedence left, by rising symbol.
  std::vector<Transition> transitions(StateId state) const;
  /// The target of one of those, or kNoState.
  StateId go(StateId state, SymbolId symbol) const;

  /// For k <= 1. There are no default reductions.
  Action action(StateId state, SymbolId terminal) const;
  /// By rising lookahead.
  std::vector<Cell> row(StateId state) const;
  /// Those of its cells that had more than one action before precedence.
  std::vector<Cell> contested_cells(StateId state) const;

  /// After precedence.
  ConflictCounts conflict_counts() const;
  /// The first `most`, by state and then lookahead.
  std::vector<Conflict> conflicts(std::size_t most = std::numeric_limits<std::size_t>::max()) const;
  /// The items that take part: those that shift the lookahead, then the complete ones.
  std::vector<ItemId> conflict_items(const Conflict& conflict) const;
  /// Whether any cell had more than one action before precedence: false exactly where the grammar
  /// is in this table's class.
  bool needed_resolution() const;

 private:
  std::shared_ptr<const Data> data_;
};

struct LrOptions {
  /// Past this, building throws LimitExceeded.
  std::uint64_t Limits::*state_limit = &Limits::states;
  /// False: build as if the grammar declared none.
  bool use_precedence = true;
};

/// Builds the LR tables of one grammar, sharing the LR(0) automaton and the LALR lookaheads between
/// them. The grammar and its sets must outlive the builder and its tables.
class LrBuilder {
 public:
  LrBuilder(const Grammar& grammar, const GrammarSets& sets, const Limits& limits);
  LrBuilder(LrBuilder&&) noexcept;
  ~LrBuilder();

  LrTable build(ParserKind kind, const LrOptions& options = {});

  /// The items of the first LR(0) state that keeps the grammar from being lr0-strict, or none.
  std::vector<ItemId> strict_lr0_clash();

 private:
  struct Shared;
  std::unique_ptr<Shared> shared_;
};

/// Warnings of precedence that settles nothing in this table, and of rules that it never reduces.
Diagnostics lint_table(const LrTable& table);

}  // namespace lrcheck
