// `check`: one grammar with no suite, as a case whose only expectation is its %expect.
#pragma once

#include "suite/result.hpp"

namespace lrcheck {

struct GrammarCheck {
  CaseResult result;
  /// The table that %expect is held against: the judge's, or a stronger one that was named instead.
  TableSummary deciding;
};

/// `diagnostics` are from reading the grammar. With tables named, there is no cross-check.
GrammarCheck check_grammar(Workbench& bench, const SummaryRequest& request, std::uint64_t seed,
                           Diagnostics diagnostics);

}  // namespace lrcheck
