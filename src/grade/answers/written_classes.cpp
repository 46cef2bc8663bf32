// Finding the names of classes in a sentence or a table, and whether each is affirmed or denied.
#include "grade/answers/written_classes.hpp"

#include <optional>

#include <fmt/core.h>

#include "grade/answers/pattern.hpp"
#include "grade/answers/vocabulary.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

constexpr std::string_view kClassName =
    R"(((?:\bstrict(?:ly)?[ -]?)?\b(lalr|slr|clr|ielr|canonical[ -]lr|lr|ll))"
    R"((?:[ _-]?\(? ?(\d+|k)\b\)?|\b)(?:[ (_-]{0,2}strict)?|\boperator[ _-]?precedence))";
constexpr std::string_view kTrouble = R"((?:conflict|clash|(?:shift|reduce)\W+reduce|\b[sr]/r\b))";

/// Whether words such as "has a conflict" or "works" say that a class holds, if they say either.
std::optional<bool> outcome_of(std::string_view words) {
  constexpr std::string_view kCure = "resolv|remov|solv|fix|avoid|eliminat";
  static const RE2 uncured(fmt::format(
      R"((?:not|n't|\bnever|\bfails? to) (?:\w+ )?(?:{}|work|hold|suffic|enough|possible|appl)"
      R"(|satisf|ok\b|conflict.free))",
      kCure));
  static const RE2 clean(fmt::format(
      R"((?:\b(?:no|zero|without|free of)|(?:^\W*|has |with )0|(?:not|n't) \w+) (?:\S+ ){{0,2}}{0})"
      R"(|conflict.free|conflicts?\W+(?:none|0|no)\W*$|\b(?:{1})\w* .*{0}|(?:not|n't) (?:fail|conflict))"
      R"(|^\W*(?:the |all )?conflicts? (?:is |are )?(?:resolved|gone|disappears?)\b)",
      kTrouble, kCure));
  static const RE2 failing(fmt::format(
      R"({}|\bfail|\bimpossible|\binsufficient|\btoo weak|\bruled out|\bwrong|❌)"
      R"(|\bbreaks|\bis false|\bcan(?:not|'t| not) (?:parse|handle|decide|be (?:used|built)))",
      kTrouble));
  static const RE2 working(R"(\b(?:ok|okay|works?|holds?|fine|pass(?:es)?|succeeds?)\b)");
  if (RE2::PartialMatch(words, uncured)) return false;
  if (RE2::PartialMatch(words, clean)) return true;
  if (RE2::PartialMatch(words, failing)) return false;
  return RE2::PartialMatch(words, working) ? std::optional(true) : std::nullopt;
}

/// `text` up to the first match of the group of `pattern`.
std::string_view up_to(std::string_view text, const RE2& pattern) {
  re2::StringPiece found;
  if (!RE2::PartialMatch(text, pattern, &found)) return text;
  return text.substr(0, static_cast<std::size_t>(found.data() - text.data()));
}

/// A cell such as "conflict" or "ok".
std::optional<bool> take_outcome(std::string_view& text) {
  static const RE2 cell(R"([\s:|,;]*((?:no )?conflicts?|fails?|ok)\b)");
  std::string words;
  return take_match(text, cell, &words) ? outcome_of(words) : std::nullopt;
}

std::optional<bool> take_verdict(std::string_view& text) {
  static const RE2 verdict(
      R"([\s:=?|,;*"'-]*(?:(yes|true|y)\b|(✓|✔)|(?:no|false|n)\b|✗|✘|not\s*(?:$|[|.])))");
  std::string word;
  std::string tick;
  std::string_view rest = text;
  if (!take_match(rest, verdict, &word, &tick)) return std::nullopt;
  static const RE2 prose(R"( +(?:(?:more |parsing )?conflict|clash|shift|reduce|[sr]/r))");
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
    static const RE2 markup("[*`]");
    static const RE2 next_cell(R"(;(yes|no|true|false|conflicts?|fails?|ok)\b)");
    std::string lower = to_lower(text);
    RE2::GlobalReplace(&lower, markup, "");
    RE2::GlobalReplace(&lower, next_cell, ":\\1");
    static const RE2 has_none(R"((\bhas |\)(?:\s*[:|\t]\s*|,))none\b)");
    if (lower.find("conflict") != std::string::npos) {
      RE2::GlobalReplace(&lower, has_none, "\\1no conflict");
    }
    static const RE2 of_conflicts(R"(\W*(?:class|parser|table|method)\W+(?:has )?conflicts?\W*)");
    for (const std::string_view line : split_lines(lower)) {
      yes_denies_ = yes_denies_ || RE2::FullMatch(line, of_conflicts);
      if (read_verdicts(line)) continue;
      first_on_line_ = written_.claims.size();
      for (std::string_view sentence : split(line, '.')) {
        for (const std::string_view clause : split(sentence, ';')) read_clause(clause, reason);
      }
    }
    const std::vector<ClassClaim>& claims = written_.claims;
    for (const std::size_t i : before_or_) {
      written_.hedges =
          written_.hedges || (i + 1 < claims.size() && claims[i].holds && claims[i + 1].holds &&
                              claims[i].kind != claims[i + 1].kind);
    }
    return std::move(written_);
  }

 private:
  /// A row of yes and no under a row of classes, or one such word alone.
  bool read_verdicts(std::string_view line) {
    std::vector<bool> verdicts;
    for (std::optional<bool> verdict;
         (verdict = take_outcome(line)) || (verdict = take_verdict(line));) {
      verdicts.push_back(*verdict);
    }
    if (line.find_first_not_of(" \t|.,;:-+=") != std::string_view::npos) return false;
    if (verdicts.size() == written_.claims.size() - first_on_line_) {
      for (std::size_t i = 0; i < verdicts.size(); ++i) {
        written_.claims[first_on_line_ + i].holds = verdicts[i];
      }
    } else {
      written_.bare.insert(written_.bare.end(), verdicts.begin(), verdicts.end());
    }
    return true;
  }

  /// Reads up to a reason, and again from a conclusion.
  void read_clause(std::string_view clause, const RE2& reason) {
    static const RE2 opening(R"(\s*(yes|no)\s*[,:])");
    if (std::string word; take_match(clause, opening, &word))
      written_.bare.push_back(word == "yes");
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

  /// What follows a class's name, less what leads up to the next: "a conflict in SLR(1)".
  static std::string_view said_of_class(std::string_view text) {
    static const RE2 next(fmt::format(
        R"(((?:\b(?:(?:no|without) )?(?:\S+/\S+ )?(?:conflicts?|fails?) (?:in|for|with|under) )"
        R"((?:the )?)?{}))",
        kClassName));
    return up_to(text, next);
  }

  /// Takes "fails" or "has no conflict" off `text`, which opens with `said`.
  std::optional<bool> take_predicate(std::string_view& text, std::string_view said, bool affirmed) {
    static const RE2 end(R"((, |\b(?:but|and|yet|while|whereas|although|though|unlike)\b))");
    static const RE2 cell(R"(, +(?:conflicts?|fails?)\W*)");
    const std::string_view predicate = RE2::FullMatch(said, cell) ? said : up_to(said, end);
    const auto outcome = outcome_of(predicate);
    if (affirmed && outcome != false && outcome_of(said.substr(predicate.size())) == false) {
      written_.doubtful = true;
    }
    if (!outcome) return std::nullopt;
    // A closing "not" belongs to the next class.
    static const RE2 denial(R"((\bnot\W*$))");
    text.remove_prefix(up_to(predicate, denial).size());
    return affirmed && *outcome;
  }

  void read_claims(std::string_view text) {
    static const RE2 word(fmt::format(
        R"({}|(\b(?:is_)?not\s*:|\bno\s*:|\bnot\b|n't|\bneither\b|\bnor\b|\bnon\b|¬|\bunlike\b)"
        R"(|\brather than\b|\binstead of\b|\b(?:conflicts?|fails?) (?:in|for|with|under)\b)|)"
        R"((\bnone\b)|(?:,|\bbut\b|\bis\b|\band\b|\byet\b|\bonly\b|)"
        R"(\b(?:no|without) (?:\S+ )?conflicts?\b))",
        kClassName));
    static const RE2 thing(R"(\s*(?:item|automaton|state|collection|set)s?\b|)"
                           R"(\s*conflicts?(?:$|[,)]| +[a-eg-z]| +for| +from))");
    static const RE2 table(R"(\s*(?:pars(?:e|ing) )?tables?\b)");
    static const RE2 joint(R"((?:[\s,/&]|and|or|the)*)");
    static const RE2 plural(R"(\W*(?:both|all|fail|have|give|are|do|don't|tables|parsers)\b)");
    static const RE2 choice(R"(\W*(?:(?:or|maybe|perhaps|possibly|else)\W+)+)");
    // "No conflict in LALR(1) or LR(1)" affirms both.
    const bool may_hedge = text.find("conflict") == std::string_view::npos;
    // The classes that have been named in a row, to all of which a plural verb applies.
    std::size_t first_in_row = written_.claims.size();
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
      if (std::string_view rest = text; name.empty() || take_match(rest, thing)) continue;
      std::string_view rest = text;
      const bool is_table = take_match(rest, table);
      const bool of_all = take_match(rest = text, plural);
      const std::string_view said = said_of_class(text);
      auto verdict = take_verdict(text);
      if (verdict && yes_denies_) verdict = !*verdict;
      if (!verdict) verdict = take_predicate(text, said, denied.empty());
      if (is_table && !verdict) continue;
      const bool holds = verdict.value_or(denied.empty());
      for (std::size_t i = first_in_row; verdict && of_all && i < written_.claims.size(); ++i) {
        written_.claims[i].holds = holds;
      }
      if (!RE2::FullMatch(said, joint)) first_in_row = written_.claims.size() + 1;
      if (const auto kind = kind_named(name, family, k)) {
        if (may_hedge && RE2::FullMatch(said, choice)) before_or_.push_back(written_.claims.size());
        written_.claims.push_back({*kind, holds});
      } else if (k == "k" && family == "lr" && (!holds || text.find("no k") != std::string::npos)) {
        written_.none = true;
      }
    }
  }

  WrittenClasses written_;
  std::size_t first_on_line_ = 0;
  /// The claims that "or" joins to the next.
  std::vector<std::size_t> before_or_;
  /// Under a column that is headed "conflicts".
  bool yes_denies_ = false;
};

}  // namespace

WrittenClasses read_classes(std::string_view text) { return ClassReader().read(text); }

}  // namespace lrcheck::grade
