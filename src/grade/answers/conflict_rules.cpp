// Finding rules among the words about a conflict.
#include "grade/answers/conflict_rules.hpp"

#include "grade/answers/item_text.hpp"
#include "grade/answers/pattern.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

/// Whether a further symbol follows a rule's body, and makes it another rule.
bool body_goes_on(std::string_view rest, const Vocabulary& vocabulary) {
  static const RE2 word(R"( ?([^\s,;:|/)\]}]+))");
  std::string next;
  return take_match(rest, word, &next) && vocabulary.symbols_in(next) && next != "(" &&
         !take_arrow(rest);
}

}  // namespace

std::vector<RuleReference> numbered_rules(std::string_view line) {
  static const RE2 opening(R"((?i)\b(?:rules?:?|productions?|reduce(?: by)?|r)\s*(\d{1,9})\b)");
  static const RE2 further(R"(\s*(?:,|and|or|/|vs\.?)\s*(\d{1,9})\b)");
  std::vector<RuleReference> rules;
  for (std::size_t number = 0; find_match(line, opening, &number);) {
    rules.push_back({number});
    while (take_match(line, further, &number)) rules.push_back({number});
  }
  return rules;
}

ConflictRules spelled_rules(std::string_view line, const Vocabulary& vocabulary) {
  static const RE2 reduces(
      R"((?i)(?:^|[^/-])\breduc\w*(?:\W|\d|by|with|using|the|rule|production)*$)");
  static const RE2 kind(R"((?i)shift\W+(?:or |and |vs\W+)?reduce\s*[:(,])");
  // Blanks of the same length, so that both texts have the same offsets.
  std::string dotless(line);
  for (const std::string_view dot : {".", "•", "·"}) {
    if (!vocabulary.symbol(dot)) dotless = replace_all(dotless, dot, std::string(dot.size(), ' '));
  }
  ConflictRules rules;
  for (std::size_t at = 0;;) {
    const std::size_t gap = find_item(line.substr(at), vocabulary);
    if (gap == std::string_view::npos) return rules;
    std::string before(line.substr(at, gap));
    RE2::GlobalReplace(&before, kind, " ");
    at += gap;
    const auto rule = vocabulary.rule_at(std::string_view(dotless).substr(at));
    if (!rule || body_goes_on(line.substr(at + rule->length), vocabulary)) {
      rules.reduced.emplace_back();
      return rules;
    }
    const bool shifts = line.substr(at, rule->length) != dotless.substr(at, rule->length) &&
                        !vocabulary.grammar().body(rule->value).empty();
    at += rule->length;
    if (shifts) continue;
    if (RE2::PartialMatch(before, reduces)) {
      rules.reduced.push_back({.rule = rule->value});
    } else {
      rules.involved.push_back(rule->value);
    }
  }
}

}  // namespace lrcheck::grade
