// The LL(1) table and its predictive parser.
#pragma once

#include <optional>
#include <vector>

#include "grammar/parse_result.hpp"
#include "grammar/sets.hpp"
#include "support/limits.hpp"

namespace lrcheck {

struct LlCell {
  SymbolId nonterminal;
  SymbolId terminal;
  std::vector<RuleId> rules;  ///< In rising order. More than one is a conflict.
};

/// One step of a trace. The stack starts with the start symbol alone.
struct LlStep {
  enum class Kind : std::uint8_t { expand, match, accept, error };
  Kind kind;
  std::size_t position;  ///< Tokens matched so far.
  RuleId rule;           ///< For expand.
};

/// The grammar and its sets must outlive it.
class LlTable {
 public:
  LlTable(const Grammar& grammar, const GrammarSets& sets, const Limits& limits = {});

  /// The cells that are not empty, by rising terminal.
  std::vector<LlCell> row(SymbolId nonterminal) const;
  std::vector<LlCell> conflicts() const;
  bool has_conflicts() const;

  /// Takes the lowest rule in a conflict; left recursion then gives Verdict::looped. An analysis
  /// of more than `limits.chart` rules gives Verdict::unknown.
  ParseResult parse(SymbolSpan input, std::vector<LlStep>* trace = nullptr) const;

 private:
  void predicting_terminals(RuleId rule, BitRef into) const;
  BitSet conflicting_terminals(SymbolId nonterminal) const;
  std::vector<LlCell> cells(SymbolId nonterminal, BitView terminals) const;
  bool predicts(RuleId rule, SymbolId terminal) const;
  std::optional<RuleId> lowest_rule(SymbolId nonterminal, SymbolId terminal) const;

  // A cell follows so directly from FIRST and FOLLOW that none is stored.
  const Grammar* grammar_;
  const GrammarSets* sets_;
  std::uint64_t max_rules_;
};

}  // namespace lrcheck
