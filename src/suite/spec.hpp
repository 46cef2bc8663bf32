// A suite as it is written: checked for form, and not yet held against its grammars.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "notation/read_grammar.hpp"
#include "support/yaml.hpp"
#include "tables/kind.hpp"

namespace lrcheck {

inline constexpr std::uint64_t kSuiteFormat = 1;

/// A value, and where the suite states it.
template <class T>
struct Stated {
  T value;
  Location location;
};

using Names = std::vector<std::string>;

/// A grammar in the suite's own text, or else in a file.
struct GrammarSpec {
  std::optional<Source> text;
  Stated<std::string> path;
  ReadOptions options;
  std::optional<ParserKind> judge;
};

struct InputSpec {
  Source text;
  Location location;
  bool should_accept = true;
  std::optional<Stated<std::vector<std::size_t>>> analysis{};
  std::optional<Stated<std::string>> tree{};
  std::optional<Stated<std::string>> parses{};
  std::optional<Stated<std::size_t>> at{};
  std::optional<Stated<Names>> expected{};
};

struct FilesSpec {
  Stated<std::string> pattern;
  bool should_accept = true;
};

struct ClassSpec {
  Stated<ParserKind> kind;
  bool should_hold = true;
};

struct CountSpec {
  enum class Of : std::uint8_t { states, shift_reduce, reduce_reduce, conflicts };
  ParserKind table;
  Of of;
  Stated<std::uint64_t> count;
};

struct SetSpec {
  std::string set;  ///< "first", "follow", "leading" or "trailing".
  Stated<std::string> symbol;
  Names members;
};

struct CaseSpec {
  std::string name;
  Location location;
  /// Faults in how it is written. A case with any is not run.
  Diagnostics errors;
  std::optional<std::string> skip;
  std::string folder;  ///< Of the suite, to which its paths are relative.

  GrammarSpec grammar;
  std::optional<unsigned> max_k;
  std::optional<YamlNode> lexer;
  std::optional<Stated<std::string>> lexer_path;

  /// Holds no kind for `class: none`.
  std::optional<Stated<std::optional<ParserKind>>> lowest_class;
  std::vector<ClassSpec> classes;
  std::vector<CountSpec> counts;
  std::vector<SetSpec> sets;
  std::optional<Stated<bool>> ambiguous;
  std::optional<Stated<GrammarSpec>> same_language_as;
  std::optional<Stated<double>> min_coverage;
  std::vector<InputSpec> inputs;
  std::vector<FilesSpec> files;
};

/// A fault of the file as a whole is a case that holds only errors.
struct SuiteSpec {
  std::string name;
  std::string file;
  std::vector<CaseSpec> cases;
  /// Whether the file's list of cases could be read, so that a name not among them is gone.
  bool listed = false;
};

/// Never throws for bad input.
SuiteSpec read_suite(const Source& source, const Limits& limits);

/// The suite that stands for a file that cannot be read.
SuiteSpec unreadable_suite(const std::string& file, Diagnostics errors);

/// Reads one entry of `cases`.
CaseSpec read_case(const YamlNode& node, const std::string& folder);

}  // namespace lrcheck
