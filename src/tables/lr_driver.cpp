#include "tables/lr_driver.hpp"

#include <algorithm>
#include <unordered_map>

#include "tables/lr/cell_cache.hpp"
#include "tables/lr/loop_watch.hpp"
#include "tables/lr/table_data.hpp"

namespace lrcheck {
namespace {

using lr::Index;
using Entry = lr::CellCache::Entry;
using Kind = Action::Kind;

struct Configuration {
  std::vector<StateId> stack{kStartState};
  std::size_t position = 0;
};

/// For a run that is to go on until it has a verdict.
constexpr std::size_t kNoPause = std::numeric_limits<std::size_t>::max();

std::size_t common_length(SymbolSpan a, SymbolSpan b) {
  return static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first -
                                  a.begin());
}

}  // namespace

/// A cell's column is its symbol. Strings of k >= 2 tokens are numbered on from the last symbol.
struct LrDriver::Engine {
  explicit Engine(LrTable lr_table)
      : table(std::move(lr_table)), grammar(table.grammar()), k(std::max(table.kind().k, 1U)) {}

  /// Steps until there is a verdict, or gives none on coming to the position `pause`.
  template <bool kTraced>
  std::optional<Verdict> run(SymbolSpan input, Configuration& now, std::size_t pause,
                             Analysis& analysis, std::vector<LrStep>* trace) {
    lr::LoopWatch watch(kTraced, table.data().limits.tokens);
    std::size_t until_look = watch.interval();
    std::vector<StateId>& stack = now.stack;
    StateId state = stack.back();
    for (; now.position != pause; ++now.position) {
      const Index column = column_at(input, now.position);
      for (;;) {
        const Entry entry = cell(state, column);
        if constexpr (kTraced) trace->push_back({state, now.position, entry.action, kNoState});
        if (entry.action.kind == Kind::reduce) {
          if (entry.length >= stack.size()) return Verdict::rejected;
          stack.erase(stack.end() - entry.length, stack.end());
          const Action go = cell(stack.back(), lr::to_index(ord(entry.head))).action;
          if (go.kind != Kind::shift) return Verdict::rejected;
          analysis.push_back(entry.action.rule());
          state = go.target();
        } else if (entry.action.kind == Kind::shift) {
          state = entry.action.target();
        } else {
          return entry.action.kind == Kind::accept ? Verdict::accepted : Verdict::rejected;
        }
        stack.push_back(state);
        if constexpr (kTraced) trace->back().pushed = state;
        // Shifting `$` reads nothing.
        if (entry.action.kind == Kind::shift && now.position < input.size()) break;
        if (--until_look == 0) {
          if (const std::optional<Verdict> verdict = watch.look(stack, now.position))
            return verdict;
          until_look = watch.interval();
        }
      }
    }
    return std::nullopt;
  }

  template <bool kTraced>
  ParseResult parse(SymbolSpan input, std::vector<LrStep>* trace) {
    current.stack.assign(1, kStartState);
    current.position = 0;
    scratch.clear();
    const Verdict verdict = *run<kTraced>(input, current, kNoPause, scratch, trace);
    if (verdict == Verdict::accepted) return {verdict, scratch, 0};
    if (verdict == Verdict::unknown) return {verdict, {}, 0};
    const std::size_t ahead = verdict == Verdict::rejected && k > 1 ? tokens_that_fit(input) : 0;
    return {verdict, {}, current.position + ahead + 1};
  }

  std::optional<Verdict> run_quietly(SymbolSpan input, Configuration& now, std::size_t pause) {
    scratch.clear();
    return run<false>(input, now, pause, scratch, nullptr);
  }

  /// Anything but a terminal, and `$` before the end, is a token that no cell has.
  SymbolId token_at(SymbolSpan input, std::size_t position) const {
    if (position >= input.size()) return kEnd;
    const SymbolId token = input[position];
    return token != kEnd && grammar.is_terminal(token) ? token : kNoSymbol;
  }

  const Tokens& window_at(SymbolSpan input, std::size_t position) {
    window.clear();
    do {
      window.push_back(token_at(input, position++));
    } while (window.size() < k && window.back() != kEnd);
    return window;
  }

  Index column_at(SymbolSpan input, std::size_t position) {
    if (k == 1) return lr::to_index(ord(token_at(input, position)));
    return lr::to_index(grammar.symbol_count()) + windows.intern(window_at(input, position)).id;
  }

  const Entry& cell(StateId state, Index column) {
    const Entry* known = cache.find(state, column);
    return known != nullptr ? *known : load(state, column);
  }

  [[gnu::noinline]] const Entry& load(StateId state, Index column) {
    const SymbolId symbol{column};
    if (symbol == kNoSymbol) return store(state, column, {});
    if (grammar.is_terminal(symbol)) return store(state, column, table.action(state, symbol));
    if (column < grammar.symbol_count()) {
      return store(state, column, Action::shift(table.go(state, symbol)));
    }
    const SymbolSpan string = windows[column - grammar.symbol_count()];
    const std::span<const Cell> found = cells_starting(state, string);
    return store(state, column, found.empty() ? Action{} : found.front().action);
  }

  /// An action that names no state or rule of the table is stored as an error.
  const Entry& store(StateId state, Index column, Action action) {
    Entry entry{.action = action};
    if ((action.kind == Kind::shift && action.value >= table.state_count()) ||
        (action.kind == Kind::reduce && action.value >= grammar.rule_count())) {
      entry.action = {};
    } else if (action.kind == Kind::reduce) {
      entry.length = lr::to_index(grammar.body(action.rule()).size());
      entry.head = grammar.head(action.rule());
    }
    return cache.put(state, column, entry);
  }

  /// The cells of a row whose lookaheads start with `start`.
  std::span<const Cell> cells_starting(StateId state, SymbolSpan start) {
    const auto [place, is_new] = rows.try_emplace(state);
    if (is_new) place->second = table.row(state);
    const std::vector<Cell>& row = place->second;
    const auto first = std::partition_point(row.begin(), row.end(), [&](const Cell& cell) {
      return std::lexicographical_compare(cell.lookahead.begin(), cell.lookahead.end(),
                                          start.begin(), start.end());
    });
    return {first, std::partition_point(first, row.end(), [&](const Cell& cell) {
              return common_length(cell.lookahead, start) == start.size();
            })};
  }

  /// With k >= 2 a parser stops before the token at fault: this many before it.
  std::size_t tokens_that_fit(SymbolSpan input) {
    const Tokens& seen = window_at(input, current.position);
    std::size_t most = 0;
    for (const Cell& cell : cells_starting(current.stack.back(), {})) {
      if (cell.action.kind != Kind::error)
        most = std::max(most, common_length(cell.lookahead, seen));
    }
    return most;
  }

  /// Whether the parser gets past the last of `tokens`, or accepts if that is `$`, with some tokens
  /// after them. It has read as far as it can without knowing those.
  bool gets_past(const Configuration& start, Tokens& tokens) {
    struct Attempt {
      Configuration from;
      Tokens beyond;
    };
    const std::size_t given = tokens.size();
    std::vector<Attempt> attempts{{start, {}}};
    bool passed = false;
    while (!passed && !attempts.empty()) {
      auto [now, beyond] = std::move(attempts.back());
      attempts.pop_back();
      tokens.insert(tokens.end(), beyond.begin(), beyond.end());
      const SymbolSpan known = tokens;
      if (known.back() == kEnd) {
        const std::size_t pause = known.size() == given ? kNoPause : given;
        passed =
            run_quietly(known.first(known.size() - 1), now, pause).value_or(Verdict::accepted) ==
            Verdict::accepted;
      } else if (!run_quietly(known, now, std::min(given, last_sure_position(known)))) {
        passed = now.position == given;
        const SymbolSpan seen = known.subspan(now.position);
        for (const Cell& cell :
             passed ? std::span<const Cell>() : cells_starting(now.stack.back(), seen)) {
          Attempt& next = attempts.emplace_back(Attempt{now, beyond});
          next.beyond.insert(next.beyond.end(), cell.lookahead.begin() + std::ssize(seen),
                             cell.lookahead.end());
        }
      }
      tokens.resize(given);
    }
    return passed;
  }

  /// How far the parser can read if it does not know what follows these tokens.
  std::size_t last_sure_position(SymbolSpan tokens) const {
    return tokens.size() + 1 > k ? tokens.size() + 1 - k : 0;
  }

  LrTable table;
  const Grammar& grammar;
  unsigned k;
  lr::CellCache cache;
  lr::Interner<SymbolId> windows;
  std::unordered_map<StateId, std::vector<Cell>> rows;  ///< Only where k >= 2.

  Configuration current;
  Analysis scratch;
  Tokens window;
};

LrDriver::LrDriver(LrTable table) : engine_(std::make_unique<Engine>(std::move(table))) {}
LrDriver::LrDriver(LrDriver&&) noexcept = default;
LrDriver::~LrDriver() = default;

ParseResult LrDriver::parse(SymbolSpan input) { return engine_->parse<false>(input, nullptr); }

ParseResult LrDriver::parse(SymbolSpan input, std::vector<LrStep>& trace) {
  trace.clear();
  return engine_->parse<true>(input, &trace);
}

std::vector<SymbolId> LrDriver::expected(SymbolSpan prefix) {
  Configuration start;
  if (engine_->run_quietly(prefix, start, engine_->last_sure_position(prefix))) return {};
  std::vector<SymbolId> terminals;
  Tokens tokens(prefix.begin(), prefix.end());
  tokens.emplace_back();
  for (const SymbolId terminal : engine_->grammar.terminals()) {
    tokens.back() = terminal;
    if (engine_->gets_past(start, tokens)) terminals.push_back(terminal);
  }
  return terminals;
}

void LrDriver::override_cell(StateId state, SymbolId symbol, Action action) {
  engine_->store(state, lr::to_index(ord(symbol)), action);
}

}  // namespace lrcheck
