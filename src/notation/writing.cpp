#include "notation/writing.hpp"

#include <map>

#include <fmt/core.h>

#include "support/text.hpp"

namespace lrcheck::writing {
namespace {

constexpr std::size_t kLineWidth = 100;

std::string body_text(const Grammar& grammar, RuleId rule, const Names& names, const Marks& marks) {
  std::string text;
  for (const SymbolId symbol : grammar.body(rule)) text += " " + names[symbol];
  if (text.empty()) text = " " + std::string(marks.empty);
  const SymbolId precedence = grammar.precedence_override(rule);
  return precedence == kNoSymbol ? text : text + " %prec " + names[precedence];
}

}  // namespace

std::string NameStock::take_like(const std::string& stem) {
  std::string name = stem;
  while (!take(name)) name = fmt::format("{}_{}", stem, ++serial_);
  return name;
}

std::string identifier_like(std::string_view name, std::string_view prefix) {
  std::string identifier;
  for (std::size_t at = 0; at < name.size();) {
    const char first = name[at];
    next_character(name, at);
    if (is_letter(first) || is_digit(first)) {
      identifier += first;
    } else if (!identifier.empty()) {
      identifier += '_';
    }
  }
  const bool is_fine = !identifier.empty() && is_letter(identifier.front());
  return is_fine ? identifier : std::string(prefix) + identifier;
}

std::string in_quotes(std::string_view name, char quote) {
  const std::string mark(1, quote);
  return mark + replace_all(replace_all(name, "\\", "\\\\"), mark, "\\" + mark) + mark;
}

std::string settings_text(const Grammar& grammar, const Names& names) {
  std::map<std::size_t, std::string> levels;
  for (const SymbolId terminal : grammar.terminals()) {
    if (const auto& precedence = grammar.symbol(terminal).precedence) {
      const auto level =
          levels.try_emplace(precedence->level, to_string(precedence->associativity));
      level.first->second += " " + names[terminal];
    }
  }
  std::string text;
  for (const auto& [level, line] : levels) text += line + "\n";
  const GrammarSettings& settings = grammar.settings();
  if (!settings.default_precedence) text += "%no-default-prec\n";
  if (const auto count = settings.expected_shift_reduce)
    text += fmt::format("%expect {}\n", *count);
  if (const auto count = settings.expected_reduce_reduce) {
    text += fmt::format("%expect-rr {}\n", *count);
  }
  if (grammar.start() != grammar.head(RuleId{1})) text += "%start " + names[grammar.start()] + "\n";
  return text;
}

std::string rules_text(const Grammar& grammar, const Names& names, const Marks& marks) {
  std::string text;
  std::size_t line_start = 0;
  for (const RuleId rule : IdRange<RuleId>(1, grammar.rule_count())) {
    const SymbolId head = grammar.head(rule);
    const std::string body = body_text(grammar, rule, names, marks);
    if (grammar.head(make_id<RuleId>(ord(rule) - 1)) != head) {
      line_start = text.size();
      text += names[head] + std::string(marks.arrow);
    } else if (text.size() - line_start + body.size() + 2 > kLineWidth) {
      line_start = text.size() + 1;
      text += "\n  |";
    } else {
      text += " |";
    }
    text += body;
    const std::size_t next = ord(rule) + 1;
    if (next == grammar.rule_count() || grammar.head(make_id<RuleId>(next)) != head) {
      text += std::string(marks.terminator) + "\n";
    }
  }
  return text;
}

std::vector<SymbolId> without_rules(const Grammar& grammar) {
  IdVector<SymbolId, bool> has_rule(grammar.symbol_count());
  for (const RuleId rule : grammar.rules()) has_rule[grammar.head(rule)] = true;
  std::vector<SymbolId> nonterminals;
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (!has_rule[symbol]) nonterminals.push_back(symbol);
  }
  return nonterminals;
}

}  // namespace lrcheck::writing
