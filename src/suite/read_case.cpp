// One case of a suite, from YAML. Each key is read on its own, so that all faults are reported.
#include <algorithm>
#include <array>
#include <functional>

#include <fmt/core.h>

#include "grammar/tree.hpp"
#include "suite/spec.hpp"
#include "support/text.hpp"

namespace lrcheck {
namespace {

using Kind = YamlNode::Kind;

/// A list, a set in braces, or words in a line.
Names names_in(const YamlNode& node, std::string_view what) {
  Names names;
  if (node.kind() == Kind::map) {
    for (const YamlEntry& entry : node.entries(what)) {
      if (entry.value.kind() != Kind::empty) node.fail(fmt::format("{} must be a list", what));
      names.push_back(entry.name);
    }
  } else if (node.kind() == Kind::scalar) {
    for (std::string_view word : split_words(node.text(what))) {
      if (word.size() > 1 && word.ends_with(',')) word.remove_suffix(1);
      names.emplace_back(word);
    }
  } else {
    for (const YamlNode& item : node.items()) names.push_back(item.text(what));
  }
  return names;
}

ParserKind kind_in(const YamlNode& node, std::string_view what) {
  const std::string& name = node.text(fmt::format("a {}", what));
  const std::optional<ParserKind> kind = parse_kind(name);
  if (!kind) node.fail(fmt::format("unknown {} `{}`", what, shorten(name, 60)), kind_hint(name));
  if (*kind == (what == "class" ? kReference : kLr0Strict)) {
    node.fail(fmt::format("{} is no {}", to_string(*kind), what));
  }
  return *kind;
}

std::optional<ParserKind> lowest_class_in(const YamlNode& node) {
  if (to_lower(node.text("`class`")) == "none") return std::nullopt;
  const ParserKind kind = kind_in(node, "class");
  if (!kind.is_lr() || kind == kIelr1) {
    node.fail("`class` is the first of lr0, slr1, lalr1, lr1, lr2, … that holds, or none",
              fmt::format("write `is: [{}]`", to_string(kind)));
  }
  return kind;
}

double share_in(const YamlNode& node) {
  const std::string_view text = node.text("`min_coverage`");
  const bool has_sign = text.ends_with('%');
  const auto whole = parse_number(trim(text.substr(0, text.size() - (has_sign ? 1 : 0))));
  const double share = whole && (has_sign || *whole > 1) ? static_cast<double>(*whole) / 100
                                                         : node.decimal("`min_coverage`");
  if (share < 0 || share > 1)
    node.fail("`min_coverage` must be a share from 0 to 1", "write 0.8, or 80%");
  return share;
}

std::vector<std::size_t> numbers_in(const YamlNode& node) {
  std::vector<std::size_t> numbers;
  for (const std::string& name : names_in(node, "`analysis`")) {
    const auto number = parse_number(name);
    if (!number)
      node.fail(fmt::format("`analysis` must list rule numbers, and `{}` is none", name));
    numbers.push_back(*number);
  }
  return numbers;
}

std::string parse_count_in(const YamlNode& node) {
  const std::string text = to_lower(node.text("`parses`"));
  if (text == "infinite" || text == "∞" || text == ".inf") return "infinite";
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) {
    node.fail("`parses` must be a whole number, or infinite");
  }
  return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
}

/// Nested lists, each with its head first, become the same tree as text.
std::string tree_in(const YamlNode& node) {
  if (node.kind() != Kind::list) return node.text("`tree`");
  std::string text;
  std::vector<std::optional<YamlNode>> pending{node};  // An empty one closes a list.
  while (!pending.empty()) {
    const std::optional<YamlNode> next = std::move(pending.back());
    pending.pop_back();
    if (!next) {
      text += ')';
    } else if (next->kind() == Kind::list) {
      text += " (";
      const std::vector<YamlNode> items = next->items();
      pending.emplace_back();
      pending.insert(pending.end(), items.rbegin(), items.rend());
    } else {
      text += (text.ends_with('(') ? "" : " ") + tree_name(next->text("a symbol"));
    }
  }
  return text;
}

/// Reads the value of `key`, if the map has it.
template <class T, class Read>
void take(const YamlNode& map, std::string_view key, std::optional<Stated<T>>& into, Read read) {
  if (const YamlNode* node = map.find(key)) into = {read(*node), node->location()};
}

InputSpec input_in(const YamlNode& node, bool should_accept) {
  const bool has_details = node.kind() == Kind::map &&
                           (node.find("input") != nullptr || node.entries("an input").size() > 1);
  if (!has_details) return {node.source("an input"), node.location(), should_accept};
  if (should_accept) {
    node.check_keys({"input", "analysis", "tree", "parses"}, "an accepted input");
  } else {
    node.check_keys({"input", "at", "expected", "parses"}, "a rejected input");
  }
  if (node.find("input") == nullptr) node.fail("this entry has no `input`");
  InputSpec input{node.find("input")->source("an input"), node.location(), should_accept};
  take(node, "analysis", input.analysis, numbers_in);
  take(node, "tree", input.tree, tree_in);
  take(node, "parses", input.parses, parse_count_in);
  take(node, "at", input.at, [](const YamlNode& at) { return at.number("`at`"); });
  take(node, "expected", input.expected,
       [](const YamlNode& names) { return names_in(names, "`expected`"); });
  return input;
}

void read_counts(const YamlNode& node, bool states, std::vector<CountSpec>& counts) {
  using Of = CountSpec::Of;
  for (const YamlEntry& entry : node.entries(states ? "`states`" : "`conflicts`")) {
    const ParserKind table = kind_in(entry.key, "table");
    const auto add = [&](Of of, const YamlNode& count) {
      if (table == kReference || (of != Of::conflicts && !table.is_lr())) {
        entry.key.fail(fmt::format("{} is no LR table", to_string(table)),
                       "ll1 and operator-precedence have a plain number of `conflicts`");
      }
      counts.push_back({table, of, {count.number("a count"), count.location()}});
    };
    if (states || entry.value.kind() != Kind::map) {
      add(states ? Of::states : Of::conflicts, entry.value);
      continue;
    }
    entry.value.check_keys({"shift_reduce", "reduce_reduce"}, "`conflicts`");
    for (const YamlEntry& part : entry.value.entries("`conflicts`")) {
      add(part.name == "shift_reduce" ? Of::shift_reduce : Of::reduce_reduce, part.value);
    }
  }
}

bool is_grammar_text(std::string_view text) {
  constexpr std::array kMarks = {"\n", "->", "→", "::=", "=>", " : "};
  return std::any_of(kMarks.begin(), kMarks.end(),
                     [&](const char* mark) { return text.find(mark) != std::string_view::npos; });
}

bool read_grammar_key(const YamlEntry& entry, GrammarSpec& grammar) {
  const YamlNode& value = entry.value;
  if (entry.name == "grammar") {
    if (value.kind() == Kind::list || value.kind() == Kind::map) {
      value.fail("`grammar` must be text", "write `grammar: |` and indent the rules under it");
    }
    grammar.text = value.source("`grammar`");
  } else if (entry.name == "file") {
    grammar.path = {value.text("`file`"), value.location()};
  } else if (entry.name == "start") {
    grammar.options.start = value.text("`start`");
  } else if (entry.name == "terminals") {
    grammar.options.terminals = names_in(value, "`terminals`");
  } else if (entry.name == "judge") {
    grammar.judge = kind_in(value, "parser");
  } else if (entry.name == "first_rule") {
    grammar.options.first_rule = value.number("`first_rule`");
    if (grammar.options.first_rule > 1) value.fail("`first_rule` must be 0 or 1");
  } else {
    return false;
  }
  return true;
}

void require_one_grammar(const YamlNode& node) {
  if ((node.find("grammar") == nullptr) != (node.find("file") == nullptr)) return;
  node.fail(node.find("file") == nullptr ? "this needs a `grammar` or a `file`"
                                         : "this has both `grammar` and `file`; keep one");
}

GrammarSpec other_grammar_in(const YamlNode& node) {
  GrammarSpec grammar;
  if (node.kind() == Kind::map) {
    node.check_keys({"grammar", "file", "start", "terminals", "judge"}, "`same_language_as`");
    require_one_grammar(node);
    for (const YamlEntry& entry : node.entries("`same_language_as`"))
      read_grammar_key(entry, grammar);
  } else if (is_grammar_text(node.text("`same_language_as`"))) {
    grammar.text = node.source("`same_language_as`");
  } else {
    grammar.path = {node.text("`same_language_as`"), node.location()};
  }
  return grammar;
}

void read_key(const YamlEntry& entry, CaseSpec& spec) {
  const std::string& key = entry.name;
  const YamlNode& value = entry.value;
  if (key == "name") {
    spec.name = trim(value.text("`name`"));
  } else if (key == "skip") {
    const std::string& reason = value.text("`skip`");
    if (reason != "false")
      spec.skip = reason.empty() || reason == "true" ? "no reason given" : reason;
  } else if (key == "max_k") {
    const std::uint64_t k = value.number("`max_k`");
    if (k < 1 || k > kLargestK) value.fail(fmt::format("`max_k` must be from 1 to {}", kLargestK));
    spec.max_k = static_cast<unsigned>(k);
  } else if (key == "lexer" && value.kind() == Kind::scalar) {
    spec.lexer_path = {value.text("`lexer`"), value.location()};
  } else if (key == "lexer") {
    spec.lexer = value;
  } else if (key == "class") {
    spec.lowest_class = {lowest_class_in(value), value.location()};
  } else if (key == "is" || key == "is_not") {
    for (const YamlNode& item : value.items()) {
      spec.classes.push_back({{kind_in(item, "class"), item.location()}, key == "is"});
    }
  } else if (key == "states" || key == "conflicts") {
    read_counts(value, key == "states", spec.counts);
  } else if (key == "first" || key == "follow" || key == "leading" || key == "trailing") {
    for (const YamlEntry& set : value.entries(fmt::format("`{}`", key))) {
      spec.sets.push_back({key, {set.name, set.key.location()}, names_in(set.value, "a set")});
    }
  } else if (key == "ambiguous") {
    spec.ambiguous = {value.boolean("`ambiguous`"), value.location()};
  } else if (key == "same_language_as") {
    spec.same_language_as = {other_grammar_in(value), value.location()};
  } else if (key == "min_coverage") {
    spec.min_coverage = {share_in(value), value.location()};
  } else if (key == "accept_files" || key == "reject_files") {
    for (const YamlNode& item : value.items()) {
      spec.files.push_back({{item.text("a glob"), item.location()}, key == "accept_files"});
    }
  } else {
    read_grammar_key(entry, spec.grammar);
  }
}

void collecting(Diagnostics& errors, const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    append(errors, error.diagnostics());
  }
}

std::string default_name(const GrammarSpec& grammar) {
  if (!grammar.text) return grammar.path.value;
  const std::string_view text = trim(grammar.text->text);
  return shorten(text.substr(0, text.find('\n')), 60);
}

}  // namespace

CaseSpec read_case(const YamlNode& node, const std::string& folder) {
  CaseSpec spec;
  spec.location = node.location();
  spec.folder = folder;
  collecting(spec.errors, [&] {
    // A case with a repeated key keeps its name.
    if (const YamlNode* name = node.find("name")) read_key({"name", *name, *name}, spec);
    spec.errors = node.unknown_keys(
        {"name",         "grammar",   "file",   "start",        "terminals",    "judge",
         "first_rule",   "max_k",     "lexer",  "class",        "is",           "is_not",
         "states",       "conflicts", "first",  "follow",       "leading",      "trailing",
         "ambiguous",    "accept",    "reject", "accept_files", "reject_files", "same_language_as",
         "min_coverage", "skip"},
        "a case");
    for (const YamlEntry& entry : node.entries("a case")) {
      if (entry.name != "accept" && entry.name != "reject") {
        collecting(spec.errors, [&] { read_key(entry, spec); });
        continue;
      }
      for (const YamlNode& item : entry.value.items()) {
        collecting(spec.errors,
                   [&] { spec.inputs.push_back(input_in(item, entry.name == "accept")); });
      }
    }
    if (spec.errors.empty()) require_one_grammar(node);
  });
  if (spec.name.empty()) spec.name = default_name(spec.grammar);
  if (spec.name.empty()) spec.name = "unnamed";
  return spec;
}

}  // namespace lrcheck
