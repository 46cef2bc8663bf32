// Finding the names of classes in a sentence or a table, and whether each is affirmed or denied.
#include "grade/answers/written_classes.hpp"

#include "grade/answers/pattern.hpp"
#include "grade/answers/vocabulary.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

std::optional<bool> take_verdict(std::string_view& text) {
  static const RE2 verdict(
      R"([\s:=?|,;*"'-]*(?:(yes|true|y)\b|(✓|✔)|(?:no|false|n)\b|✗|✘|not\s*(?:$|[|.])))");
  std::string word;
  std::string tick;
  std::string_view rest = text;
  if (!take_match(rest, verdict, &word, &tick)) return std::nullopt;
  static const RE2 prose(R"( +(?:conflict|shift|reduce))");
  if (std::string_view after = rest; take_match(after, prose)) return std::nullopt;
  text = rest;
  return !word.empty() || !tick.empty();
}

/// None for LR(k).
std::optional<ParserKind> kind_named(std::string_view name, std::string_view family,
                                     const std::string& k) {
  if (name.find("strict") != std::string_view::npos) return kLr0Strict;
  if (family.empty()) return kOperatorPrecedence;
  if (k == "k") return std::nullopt;
  const bool canonical = family.starts_with('c');
  return parse_kind((canonical ? "lr" : std::string(family)) + (k.empty() ? "1" : k));
}

class ClassReader {
 public:
  WrittenClasses read(std::string_view text) && {
    static const RE2 reason(
        R"(\b(?:because|since|as|due to|reason|why|so|hence|therefore|thus)\b)");
    const std::string lower = to_lower(text);
    for (const std::string_view line : split_lines(lower)) {
      if (read_verdicts(line)) continue;
      first_on_line_ = written_.claims.size();
      for (std::string_view sentence : split(line, '.')) {
        for (const std::string_view clause : split(sentence, ';')) read_clause(clause, reason);
      }
    }
    return std::move(written_);
  }

 private:
  /// A row of yes and no under a row of classes, or one such word alone.
  bool read_verdicts(std::string_view line) {
    std::vector<bool> verdicts;
    while (const auto verdict = take_verdict(line)) verdicts.push_back(*verdict);
    if (line.find_first_not_of(" \t|.,;:-+=") != std::string_view::npos) return false;
    if (verdicts.size() == written_.claims.size() - first_on_line_) {
      for (std::size_t i = 0; i < verdicts.size(); ++i) {
        written_.claims[first_on_line_ + i].holds = verdicts[i];
      }
    } else if (verdicts.size() == 1) {
      written_.bare = verdicts[0];
    }
    return true;
  }

  /// Reads up to a reason, and again from a conclusion.
  void read_clause(std::string_view clause, const RE2& reason) {
    static const RE2 opening(R"(\s*(yes|no)\s*[,:])");
    if (std::string word; take_match(clause, opening, &word)) written_.bare = word == "yes";
    for (bool claiming = true; !clause.empty();) {
      std::string_view rest = clause;
      const bool more = find_match(rest, reason);
      const std::string_view part = clause.substr(0, clause.size() - (more ? rest.size() : 0));
      if (claiming) read_claims(part);
      claiming = part.ends_with("so") || part.ends_with("hence") || part.ends_with("therefore") ||
                 part.ends_with("thus") || part.ends_with("well as") ||
                 rest.starts_with(" well as");
      clause.remove_prefix(part.size());
    }
  }

  void read_claims(std::string_view text) {
    static const RE2 word(
        R"(((?:\bstrict(?:ly)?[ -]?)?\b(lalr|slr|clr|ielr|canonical[ -]lr|lr|ll))"
        R"((?:[ _-]?\(? ?(\d+|k)\b\)?|\b)(?:[ (_-]{0,2}strict)?|\boperator[ _-]?precedence)|)"
        R"((\b(?:is_)?not\s*:|\bno\s*:|\bnot\b|n't|\bneither\b|\bnor\b|\bnon\b|¬)|(\bnone\b)|)"
        R"((?:,|\bbut\b|\bis\b|\band\b|\byet\b|\bonly\b))");
    static const RE2 thing(R"(\s*(?:table|item|conflict|automaton|state|collection|set)s?\b)");
    std::string name;
    std::string family;
    std::string k;
    std::string denial;
    std::string none;
    std::string denied;
    while (find_match(text, word, &name, &family, &k, &denial, &none)) {
      if (!none.empty()) written_.none = true;
      if (!denial.empty() || !none.empty()) denied = denial + none;
      // A comma ends a denial, unless that heads a list.
      if ((name + denial + none).empty() && !denied.ends_with(':') && denied != "none") denied = "";
      if (name.empty() || take_match(text, thing)) continue;
      const bool holds = take_verdict(text).value_or(denied.empty());
      if (const auto kind = kind_named(name, family, k)) {
        written_.claims.push_back({*kind, holds});
      } else if (k == "k" && family == "lr" && (!holds || text.find("no k") != std::string::npos)) {
        written_.none = true;
      }
    }
  }

  WrittenClasses written_;
  std::size_t first_on_line_ = 0;
};

}  // namespace

WrittenClasses read_classes(std::string_view text) { return ClassReader().read(text); }

}  // namespace lrcheck::grade
