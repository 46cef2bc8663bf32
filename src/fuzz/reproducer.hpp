// The files that a finding is saved as, and reading one back to try it again.
#pragma once

#include <string>
#include <vector>

#include "fuzz/result.hpp"
#include "support/limits.hpp"
#include "support/source.hpp"

namespace lrcheck::fuzz {

struct FindingFiles {
  std::string suite;   ///< States the right answers, so `lrcheck run` passes it.
  std::string source;  ///< The grammar in the target's own syntax. Empty if there is none.
  std::string report;  ///< A few lines for a bug report.
};

/// A shard's files lie in a folder of their own. A replay has only the suite that it was given.
FindingFiles paths_of(const FuzzResult& result, const Finding& finding);
FindingFiles contents_of(const FuzzResult& result, const Finding& finding);
/// The files of findings that lie in the result's folder and are not its own, sorted.
std::vector<std::string> earlier_files(const FuzzResult& result);

/// "jison 0.4.17", or the user's command.
std::string target_text(const FuzzResult& result);
/// "jison reports a conflict that is not there (lalr1)"
std::string headline(const FuzzResult& result, const Example& example);
/// The grammar, the input and what is wrong, on several lines.
std::string example_text(const Example& example);

struct Replay {
  /// The built-in target that the file names. A command is never taken from a file.
  std::optional<std::string> target;
  /// A grammar for each case, with its inputs, under the case's judge or else lalr1.
  std::vector<Example> cases;
};

/// Throws InputError.
Replay read_replay(const Source& source, const Limits& limits);

}  // namespace lrcheck::fuzz
