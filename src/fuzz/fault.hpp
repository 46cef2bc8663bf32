// What can be wrong with a generator's answer.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace lrcheck::fuzz {

enum class Symptom : std::uint8_t {
  false_conflict,
  missed_conflict,
  false_rejection,
  false_acceptance,
  wrong_analysis,
  crash,
  nonsense,
  flood,
  timeout,
};

struct SymptomWords {
  std::string_view name;
  std::string_view kind;      ///< The coarser name.
  std::string_view headline;  ///< Follows the generator's name.
};

/// By `ord` of a symptom.
inline constexpr std::array<SymptomWords, 9> kSymptoms{{
    {"false-conflict", "conflicts", "reports a conflict that is not there"},
    {"missed-conflict", "conflicts", "misses a conflict"},
    {"false-rejection", "verdict", "rejects an input that it should accept"},
    {"false-acceptance", "verdict", "accepts an input that it should reject"},
    {"wrong-analysis", "analysis", "parses an input by the wrong rules"},
    {"crash", "crash", "crashes"},
    {"nonsense", "crash", "answers nonsense"},
    {"flood", "crash", "floods its output"},
    {"timeout", "timeout", "gives no answer in time"},
}};

constexpr const SymptomWords& words_of(Symptom symptom) { return kSymptoms[ord(symptom)]; }

/// Whether there was no answer to judge, so that no one input is to blame.
constexpr bool is_breakdown(Symptom symptom) { return symptom >= Symptom::crash; }

struct Fault {
  Symptom symptom = Symptom::crash;
  std::string detail;  ///< What was expected and what came; may have several lines.
  /// The input that shows it. Of a breakdown, all that were sent.
  std::vector<Tokens> inputs{};
  /// Tells crashes apart: the exit status, and the kind of exception.
  std::string signature{};
  /// lrcheck's own parsers disagree, and the target is not to blame.
  bool own = false;

  bool same_as(const Fault& other) const {
    return symptom == other.symptom && signature == other.signature && own == other.own;
  }
};

/// What came of giving one grammar to a target.
struct Outcome {
  std::optional<std::string> skipped{};
  /// At most one for each symptom, each with its shortest input.
  std::vector<Fault> faults{};

  void add(Fault fault);
};

}  // namespace lrcheck::fuzz
