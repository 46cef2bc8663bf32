// One case while it runs, and the checks that are made on it.
#pragma once

#include "suite/result.hpp"
#include "suite/snapshot.hpp"
#include "suite/spec.hpp"

namespace lrcheck {

struct CaseRun {
  const CaseSpec& spec;
  Workbench& bench;
  CaseResult& result;
  unsigned max_k;
  std::uint64_t seed;
  /// Where to keep the trees of accepted inputs; null if there is no snapshot to make.
  CaseSnapshot* snapshot;
  /// The grammar as the snapshot names its symbols.
  std::optional<Grammar> unnumbered{};

  const Grammar& grammar() const { return bench.grammar(); }
  /// Each of these three counts one check.
  void pass() const { ++result.checks; }
  void fail(Failure failure) const {
    ++result.checks;
    result.failures.push_back(std::move(failure));
  }
  void leave_undecided(Undecided undecided) const {
    ++result.checks;
    result.undecided.push_back(std::move(undecided));
  }
  void note(Location location, std::string message, std::string hint = {}) const {
    result.diagnostics.push_back(
        {Severity::note, std::move(location), std::move(message), std::move(hint)});
  }
};

/// Reads a file that a case names. A fault in opening it is reported where the case names it.
Source read_named_file(const CaseSpec& spec, const Stated<std::string>& path, const Limits& limits);

/// Throws InputError.
Workbench open_grammar(const CaseSpec& spec, const GrammarSpec& grammar, const Limits& limits,
                       Diagnostics& diagnostics);

/// `class`, `is`, `is_not`, `states`, `conflicts` and `ambiguous`.
void check_tables(const CaseRun& run);
/// `first`, `follow`, `leading` and `trailing`.
void check_sets(const CaseRun& run);
/// The inputs and files, each of which joins the cross-check and the coverage.
void check_inputs(const CaseRun& run);
/// Finds the rules that the inputs missed, and checks `min_coverage`.
void check_coverage(const CaseRun& run);
void check_same_language(const CaseRun& run);

/// Compares a set of terminals with the names that a suite gives for it. `empty` says whether ε is
/// in the set.
void check_terminal_set(const CaseRun& run, const std::string& check, const std::string& subject,
                        const Stated<Names>& stated, SymbolSpan found, bool empty = false);

/// Adds the generated inputs to the cross-check, and a failure for each fault that it has found.
void finish_cross_check(Workbench& bench, std::uint64_t seed, CaseResult& result);

/// Sets the status by the errors, failures and undecided checks that a case has.
void settle_status(CaseResult& result);

/// Runs every check. Never throws for bad input.
CaseResult run_case(const CaseSpec& spec, const Limits& limits, std::uint64_t seed,
                    CaseSnapshot* snapshot);

}  // namespace lrcheck
