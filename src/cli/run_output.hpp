// Printing a run and writing its reports, for `run` and for `merge`.
#pragma once

#include "cli/common_flags.hpp"
#include "suite/result.hpp"

namespace lrcheck {

/// Bad input outranks a failed check, and a fault in lrcheck outranks both.
ExitStatus status_of(const RunResult& run);

/// --format, for commands whose findings have places.
struct FormatFlag {
  std::string format = "text";

  void add_to(Flags& flags);
  bool github() const { return format == "github"; }
};

struct RunOutput {
  FormatFlag format;
  OutputFlag lcov;
  bool coverage = false;

  void add_to(Flags& flags);
  /// `result` is one of `suite`'s cases.
  void print_case(Console& console, const SuiteResult& suite, const CaseResult& result) const;
  /// Prints the tally, and writes the reports.
  ExitStatus finish(Console& console, const RunResult& run, const ReportFlags& reports,
                    std::size_t jobs) const;
};

}  // namespace lrcheck
