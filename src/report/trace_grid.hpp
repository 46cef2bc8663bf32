// A parse as the textbook's stack, input and action columns.
#pragma once

#include "report/grid.hpp"
#include "verify/workbench.hpp"

namespace lrcheck {

struct TraceOptions {
  /// Adds the right-sentential form and the handle of each reduction.
  bool forms = false;
  /// Rows past this are left out, and a last row says how many.
  std::size_t most_rows = 10'000;
};

/// For an available parser; for the reference, the configurations of an accepting run.
Grid trace_grid(Workbench& bench, ParserKind parser, SymbolSpan input, const TraceOptions& options);

}  // namespace lrcheck
