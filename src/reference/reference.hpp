// The nondeterministic automaton, tabulated: all of its runs at once. Ends on every grammar; cubic
// at worst and linear on LR grammars. Knows nothing of precedence, and shares no item sets, FIRST
// or FOLLOW with the tables, where a shared fault would cancel out.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grammar/parse_result.hpp"
#include "support/limits.hpp"

namespace lrcheck {

/// How many parse trees an input has.
struct ParseCount {
  bool infinite = false;
  std::string digits = "0";  ///< In decimal, where finite and known. Exact at any size.
  /// False for an accepted input whose parses were not counted, or too many to count in the budget.
  bool known = true;

  bool is_one() const { return known && !infinite && digits == "1"; }
  std::string text() const {
    if (!known) return "unknown";
    return infinite ? "infinite" : digits;
  }
};

/// Beyond the verdict, the error position and the expected tokens, which always come.
struct ReferenceRequest {
  std::size_t analyses = 1;  ///< How many different analyses to give, at most.
  bool count = true;
};

struct ReferenceResult {
  ParseResult parse;  ///< Holds the first analysis, if any was asked for.
  std::vector<Analysis> other_analyses;
  ParseCount count;
  /// Where rejected: exactly the terminals, and `$`, that could stand at the error. Sorted by id.
  std::vector<SymbolId> expected;
  /// Where the verdict or the count is unknown: which budget ran out, and its flag.
  std::string skipped;
};

/// Keeps its chart between calls: use one for each thread. The grammar must outlive it.
class Reference {
 public:
  Reference(const Grammar& grammar, const Limits& limits);
  Reference(Reference&&) noexcept;
  ~Reference();

  ReferenceResult parse(SymbolSpan input, const ReferenceRequest& request = {});

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace lrcheck
