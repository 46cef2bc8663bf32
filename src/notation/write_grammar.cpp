#include "notation/write_grammar.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include <fmt/core.h>

#include "notation/arrow/lexemes.hpp"
#include "notation/arrow/start_rule.hpp"
#include "notation/read_grammar.hpp"
#include "notation/reading.hpp"
#include "notation/yacc/symbols.hpp"
#include "support/text.hpp"

namespace lrcheck {
namespace {

constexpr std::size_t kLineWidth = 100;

using Names = IdVector<SymbolId, std::string>;

/// How one notation writes a rule.
struct Marks {
  std::string_view arrow;
  std::string_view empty;
  std::string_view terminator;
};

/// Gives each name out once.
class NameStock {
 public:
  bool take(const std::string& name) { return taken_.insert(name).second; }

  std::string take_like(const std::string& stem) {
    std::string name = stem;
    while (!take(name)) name = fmt::format("{}_{}", stem, ++serial_);
    return name;
  }

 private:
  std::unordered_set<std::string> taken_;
  std::size_t serial_ = 1;
};

/// `name` with `_` for each character that is no ASCII letter or digit, and a letter in front.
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

std::string body_text(const Grammar& grammar, RuleId rule, const Names& names, const Marks& marks) {
  std::string text;
  for (const SymbolId symbol : grammar.body(rule)) text += " " + names[symbol];
  if (text.empty()) text = " " + std::string(marks.empty);
  const SymbolId precedence = grammar.precedence_override(rule);
  return precedence == kNoSymbol ? text : text + " %prec " + names[precedence];
}

/// Neighbouring rules of one head share a line, as far as it has room.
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

/// Arrow notation has no way to write a nonterminal without rules, so each gets one that derives
/// nothing. They come last, and change no number.
std::string rules_for_the_undefined(const Grammar& grammar, const Names& names) {
  std::string text;
  for (const SymbolId symbol : without_rules(grammar)) {
    text += fmt::format("{0} -> {0}\n", names[symbol]);
  }
  return text;
}

/// Whether the name is one word wherever it stands, in a head or in a body.
bool is_safe_nonterminal(std::string_view name) {
  if (name != plain_punctuation(name) || name == "ε") return false;
  if (arrow::angled_at(name) == name) return true;
  while (name.ends_with('\'')) name.remove_suffix(1);
  for (const std::string_view midrule : {"$@", "@"}) {
    if (name.starts_with(midrule)) return parse_number(name.substr(midrule.size())).has_value();
  }
  for (std::size_t at = 0; at < name.size();) {
    const bool joins = at > 0 && at + 1 < name.size() && (name[at] == '-' || name[at] == '.');
    const std::size_t length = joins ? 1 : name_character_at(name, at);
    if (length == 0) return false;
    at += length;
  }
  return !name.empty() && !is_digit(name.front());
}

Names own_names(const Grammar& grammar) {
  Names names;
  for (const SymbolId symbol : grammar.symbols()) names.push_back(grammar.name(symbol));
  return names;
}

/// Every terminal in quotes, and other names for the nonterminals that need them.
Names safe_arrow_names(const Grammar& grammar) {
  Names names = own_names(grammar);
  NameStock heads;
  for (const SymbolId symbol : grammar.nonterminals()) heads.take(names[symbol]);
  for (const SymbolId symbol : grammar.nonterminals()) {
    std::string& name = names[symbol];
    if (!is_safe_nonterminal(name)) name = heads.take_like(identifier_like(name, "N"));
  }
  NameStock terminals;
  for (const SymbolId symbol : IdRange<SymbolId>(1, grammar.terminal_count())) {
    const std::string name = terminals.take_like(plain_punctuation(names[symbol]));
    const bool has_apostrophe = name.find('\'') != std::string::npos;
    if (name == arrow::kDollarSign) continue;
    names[symbol] = in_quotes(name, has_apostrophe && !name.starts_with('"') ? '"' : '\'');
  }
  return names;
}

std::string arrow_text(const Grammar& grammar, const Names& names) {
  // A first rule of the grammar's own must not be taken for its start rule.
  const SymbolSpan first = grammar.body(RuleId{1});
  const std::string& first_head = names[grammar.head(RuleId{1})];
  const bool like_start_rule =
      (first.size() == 1 && (first_head.ends_with('\'') || first_head.ends_with("'>"))) ||
      (first.size() == 2 && first[1] == kEnd);
  const std::string start_rule =
      like_start_rule
          ? fmt::format("{} -> {} $\n", names[grammar.head(kStartRule)], names[grammar.start()])
          : "";
  return settings_text(grammar, names) + start_rule + rules_text(grammar, names, {" ->", "ε", ""}) +
         rules_for_the_undefined(grammar, names);
}

bool has_same_rules(const Grammar& a, const Grammar& b) {
  const auto same_symbol = [&](SymbolId in_a, SymbolId in_b) {
    return a.is_terminal(in_a) == b.is_terminal(in_b) && a.name(in_a) == b.name(in_b);
  };
  if (a.rule_count() != b.rule_count()) return false;
  for (const RuleId rule : a.rules()) {
    const SymbolSpan in_a = a.body(rule);
    const SymbolSpan in_b = b.body(rule);
    if (!std::equal(in_a.begin(), in_a.end(), in_b.begin(), in_b.end(), same_symbol)) return false;
  }
  for (const SymbolId terminal : a.terminals()) {
    if (!a.symbol(terminal).precedence) continue;
    const auto other = b.find_terminal(a.name(terminal));
    if (!other || !b.symbol(*other).precedence) return false;
  }
  return true;
}

bool reads_back_without_doubt(const std::string& text, const Grammar& grammar) {
  try {
    Diagnostics remarks;
    const Grammar read = read_grammar({"", text}, {}, Limits{}, remarks);
    return remarks.empty() && has_same_rules(grammar, read);
  } catch (const InputError&) {
    return false;
  }
}

bool is_yacc_identifier(std::string_view name) {
  const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; };
  return !is_digit(name.front()) && std::all_of(name.begin(), name.end(), fits) &&
         !name.starts_with("YY") && name != "error";
}

/// The name under which Bison can know the symbol without a change, if there is one.
std::optional<std::string> own_yacc_name(const Grammar& grammar, SymbolId symbol) {
  const std::string& name = grammar.name(symbol);
  const bool from_yacc = grammar.settings().notation == Notation::yacc;
  if (symbol == kEnd) return "YYEOF";
  if (symbol == grammar.error_token() || is_yacc_identifier(name)) return name;
  if (!grammar.is_terminal(symbol)) return std::nullopt;
  const bool is_character = name.size() == 3 || (name.size() > 3 && name[1] == '\\');
  if (from_yacc && (name.starts_with('"') || (name.starts_with('\'') && is_character))) return name;
  if (name.size() == 1) return yacc::character_name(static_cast<unsigned char>(name.front()));
  return in_quotes(printable(name), '"');
}

Names yacc_names(const Grammar& grammar) {
  Names names(grammar.symbol_count());
  NameStock stock;
  for (const SymbolId symbol : grammar.symbols()) {
    const auto name = own_yacc_name(grammar, symbol);
    if (name && stock.take(*name)) names[symbol] = *name;
  }
  for (const SymbolId symbol : grammar.symbols()) {
    if (!names[symbol].empty()) continue;
    const std::string stem = identifier_like(grammar.name(symbol), "n_");
    names[symbol] = stock.take_like(is_yacc_identifier(stem) ? stem : "n_" + stem);
  }
  return names;
}

std::string yacc_settings_text(const GrammarSettings& settings) {
  std::string text = settings.glr ? "%glr-parser\n" : "";
  if (settings.lr_type == LrType::ielr) text += "%define lr.type ielr\n";
  if (settings.lr_type == LrType::canonical) text += "%define lr.type canonical-lr\n";
  if (settings.keep_unreachable_states) text += "%define lr.keep-unreachable-state true\n";
  return text;
}

}  // namespace

std::string write_arrow(const Grammar& grammar) {
  // Whether a bare name is read as meant depends on the whole grammar, so only reading it tells.
  std::string text = arrow_text(grammar, own_names(grammar));
  return reads_back_without_doubt(text, grammar) ? text
                                                 : arrow_text(grammar, safe_arrow_names(grammar));
}

std::string write_yacc(const Grammar& grammar) {
  const Names names = yacc_names(grammar);
  std::string text = yacc_settings_text(grammar.settings());
  for (const SymbolId terminal : IdRange<SymbolId>(1, grammar.terminal_count())) {
    // Bison takes a string after %token only as an alias.
    const std::string& name = names[terminal];
    if (terminal == grammar.error_token()) continue;
    text += (name.starts_with('"') ? "%type " : "%token ") + name + "\n";
  }
  for (const SymbolId symbol : without_rules(grammar)) text += "%nterm " + names[symbol] + "\n";
  return text + settings_text(grammar, names) + "%%\n" +
         rules_text(grammar, names, {":", "%empty", ";"});
}

}  // namespace lrcheck
