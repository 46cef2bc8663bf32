// Finding the stack, the input and the action in each row of a sheet.
#include "grade/answers/written_trace.hpp"

#include <algorithm>
#include <utility>

#include "grade/answers/pattern.hpp"
#include "grade/answers/sheet.hpp"
#include "grade/answers/written_relations.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

using CellSpan = std::span<const SheetCell>;

enum class Role { stack, input, matched, handle, action, relation, other };

Role role_of(std::string_view heading) {
  static const RE2 input(R"((?i)input|remaining|buffer|tokens|\brest\b|unread)");
  static const RE2 matched(R"((?i)^(?:input )?(?:matched|consumed)(?: input| so far)?$)");
  static const RE2 stack(R"((?i)stack|^symbols?$|^states?$)");
  static const RE2 action(R"((?i)action|move|operation|output|production|rule|comment|remark)");
  static const RE2 relation(R"((?i)relation|preced|compar|^(?:rel|prec)\b)");
  if (RE2::PartialMatch(heading, relation)) return Role::relation;
  if (RE2::PartialMatch(heading, matched)) return Role::matched;
  if (is_among(heading, {"handle"})) return Role::handle;
  if (RE2::PartialMatch(heading, input)) return Role::input;
  if (RE2::PartialMatch(heading, stack)) return Role::stack;
  return RE2::PartialMatch(heading, action) ? Role::action : Role::other;
}

bool is_goto(std::string_view text) {
  static const RE2 pattern(R"((?i)(?:go ?to\b.*|g ?\d+))");
  return RE2::FullMatch(text, pattern);
}

bool is_relation(std::string_view text) {
  return read_relations(text).value_or(Relations()).count() > 0;
}

bool is_opening(std::string_view text) {
  return is_among(text, {"", "-", "start", "initial", "init", "begin", "initialize"});
}

std::optional<TraceAction> read_action(std::string_view text, const Vocabulary& vocabulary) {
  static const RE2 shift(
      R"((?i)(?:(?:shift|push|match|pop|read|scan|advance|consume)(?:ed|s)?|sh|s)([^a-z].*|))");
  static const RE2 reduce(
      R"((?i)(?:reduce|expand|predict|apply|output|produce|derive|use|red|(?-i:[Rr]e)|r))"
      R"((?:(?:\s+(?:by|using|with))\b:?)?([^a-z].*|))");
  static const RE2 accept(R"((?i)(?:(?:accept\w*|acc?|success\w*|done|halt)\b.*|a|✓))");
  static const RE2 error(R"((?i)(?:syntax )?(?:error|err|reject\w*|fail\w*)\b.*)");
  static const RE2 lookup(R"(\w+\s*\[.*?\]\s*[=:]\s*)");
  TraceAction action{.text = std::string(text)};
  take_match(text, lookup);
  std::string_view rest = text;
  const auto head = vocabulary.symbol_at(text);
  rest.remove_prefix(head ? head->length : 0);
  const bool is_rule = (head && take_arrow(rest)) || take_rule(rest = text, vocabulary);
  if (is_rule || RE2::FullMatch(text, reduce, &action.detail)) {
    action.kind = Step::Kind::reduce;
    if (is_rule) action.detail = text;
  } else if (RE2::FullMatch(text, shift, &action.detail)) {
    action.kind = Step::Kind::shift;
  } else if (text.starts_with('I') && state_key(text)) {
    action = {Step::Kind::shift, action.text, std::string(text.substr(1))};
  } else if (RE2::FullMatch(text, accept)) {
    action.kind = Step::Kind::accept;
  } else if (!RE2::FullMatch(text, error)) {
    return std::nullopt;
  }
  return action;
}

/// A row whose action is still text.
struct RawRow {
  TraceRow row;
  std::string action;
};

class TraceReader {
 public:
  TraceReader(const Vocabulary& vocabulary, bool aligned)
      : vocabulary_(vocabulary), aligned_(aligned) {}

  WrittenTrace read(const Sheet& sheet) {
    const bool numbered = has_step_numbers(sheet);
    std::vector<RawRow> rows;
    for (const SheetRow& row : sheet) {
      if (const bool first = headings_.empty(); take_header(row.cells)) {
        if (first) rows.clear();
        continue;
      }
      std::vector<SheetCell> cells = row.cells;
      if (numbered) drop_step_number(cells[0]);
      if (cells[0].text.empty()) cells.erase(cells.begin());
      auto raw = under_header(cells);
      if (!raw) raw = by_content(cells);
      if (!raw) continue;
      raw->row.line = row.line;
      rows.push_back(std::move(*raw));
    }
    return settled(std::move(rows));
  }

 private:
  static std::optional<std::uint64_t> take_step_number(std::string_view& text) {
    static const RE2 pattern(R"((?i)(?:step ?)?\(?(\d{1,9})[.):]?(?:\s+|$))");
    std::uint64_t number = 0;
    return take_match(text, pattern, &number) ? std::optional(number) : std::nullopt;
  }

  static void drop_step_number(SheetCell& cell) {
    std::string_view rest = cell.text;
    if (take_step_number(rest)) cell.text = std::string(rest);
  }

  /// Whether most rows open with a number one higher than that of the row before.
  static bool has_step_numbers(const Sheet& sheet) {
    std::size_t rising = 0;
    std::size_t numbered = 0;
    std::optional<std::uint64_t> last;
    for (const SheetRow& row : sheet) {
      std::string_view text = row.cells[0].text;
      const auto number = take_step_number(text);
      if (number) ++numbered;
      if (number && last && *number == *last + 1) ++rising;
      last = number;
    }
    return rising > 0 && (rising + 1) * 4 >= numbered * 3;
  }

  bool take_header(CellSpan cells) {
    std::vector<Role> roles;
    for (const SheetCell& cell : cells) roles.push_back(role_of(cell.text));
    if (!std::ranges::count(roles, Role::stack) || !std::ranges::count(roles, Role::input)) {
      return false;
    }
    if (cells.size() > 1 && is_among(cells[0].text, {"step", "#", "no", "no.", "line", "n"})) {
      cells = cells.subspan(1);
      roles.erase(roles.begin());
    }
    headings_.assign(cells.begin(), cells.end());
    roles_ = std::move(roles);
    return true;
  }

  bool is_input(std::string_view text) const {
    static const RE2 blank(R"([\s,\[\]]|ε)");
    std::string bare(text);
    RE2::GlobalReplace(&bare, blank, "");
    return vocabulary_.symbols_in(text) || vocabulary_.symbols_in(bare);
  }

  std::optional<RawRow> under_header(CellSpan cells) const {
    if (headings_.empty() || cells.size() < 2) return std::nullopt;
    const bool full = aligned_ && cells.size() == headings_.size();
    std::vector<std::string> texts(headings_.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::size_t under = full ? i : nearest_heading(headings_, cells[i]);
      if (!aligned_ && headings_[under].start != cells[i].start) continue;
      std::string& text = texts[under];
      text += (text.empty() ? "" : " ") + cells[i].text;
    }
    RawRow raw{{.input = ""}, ""};
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (roles_[i] == Role::input) raw.row.input = texts[i];
      if (roles_[i] == Role::matched) raw.row.matched = texts[i];
      if (roles_[i] == Role::relation || (roles_[i] >= Role::action && is_relation(texts[i]))) {
        raw.row.relation = texts[i];
        continue;
      }
      if (roles_[i] == Role::stack && !texts[i].empty()) raw.row.stacks.push_back(texts[i]);
      if (roles_[i] == Role::action &&
          (raw.action.empty() || is_among(headings_[i].text, {"action"}))) {
        raw.action = texts[i];
      }
    }
    const bool acts = is_goto(raw.action) || read_action(raw.action, vocabulary_);
    const bool reads = !raw.row.input->empty() && is_input(*raw.row.input);
    const bool sound = aligned_ ? reads && (acts || raw.action.empty() || full) : acts || reads;
    return sound || (full && acts) ? std::optional(raw) : std::nullopt;
  }

  std::optional<RawRow> by_content(CellSpan cells) const {
    for (std::size_t i = 1; i < cells.size(); ++i) {
      const std::string& text = cells[i].text;
      if (!is_goto(text) && !read_action(text, vocabulary_)) continue;
      if (i + 1 < cells.size() && (is_input(text) || is_digit(text[0]))) continue;
      RawRow raw{{}, text};
      for (std::size_t j = 0; j < cells.size(); ++j) {
        if (is_relation(cells[j].text)) {
          raw.row.relation = cells[j].text;
        } else if (j < i) {
          raw.row.stacks.push_back(cells[j].text);
        }
      }
      if (raw.row.stacks.size() > 1) {
        raw.row.input = raw.row.stacks.back();
        raw.row.stacks.pop_back();
      }
      if (raw.row.stacks.empty()) return std::nullopt;
      return raw;
    }
    return run_together(cells);
  }

  /// A row in which single spaces part some columns, or whose action cannot be read.
  std::optional<RawRow> run_together(CellSpan cells) const {
    static const RE2 parts(R"((.*[$#⊣])(?:\s+(.*))?)");
    std::string line;
    for (const SheetCell& cell : cells) line += (line.empty() ? "" : " ") + cell.text;
    std::string left;
    std::string action;
    if (!RE2::FullMatch(line, parts, &left, &action)) return std::nullopt;
    static const RE2 prose(R"((?i).*\b(?:input|trace|parse|parsing|string)\b.*)");
    if (RE2::FullMatch(line, prose) && !read_action(action, vocabulary_)) return std::nullopt;
    return RawRow{{.stacks = {left}}, action};
  }

  /// Whether the action is a reduction by the start rule.
  bool ends_parse(const TraceAction& action) const {
    std::string_view detail = action.detail;
    const auto rule =
        action.kind == Step::Kind::reduce ? take_rule(detail, vocabulary_) : std::nullopt;
    return action.kind == Step::Kind::accept ||
           (rule && Numbering().resolve(*rule, vocabulary_.grammar()) == kStartRule);
  }

  WrittenTrace settled(std::vector<RawRow> rows) const {
    // Some courses put beside each configuration the action that led to it.
    if (rows.size() > 1 && is_opening(rows[0].action)) {
      const bool relations_too = is_opening(rows[0].row.relation);
      for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        rows[i].action = rows[i + 1].action;
        if (relations_too) rows[i].row.relation = std::exchange(rows[i + 1].row.relation, "");
      }
      rows.back().action = "accept";
      const auto last = read_action(rows[rows.size() - 2].action, vocabulary_);
      if (last && last->kind >= Step::Kind::accept) rows.pop_back();
    }
    WrittenTrace trace;
    for (RawRow& raw : rows) {
      if (is_goto(raw.action)) continue;
      raw.row.action = read_action(raw.action, vocabulary_);
      // A title or a note may hold a `$`, but neither columns nor an action.
      if (raw.row.action || raw.row.input) trace.push_back(std::move(raw.row));
    }
    fold_ending(trace);
    return trace;
  }

  /// Shifting `$`, reducing by the start rule and accepting are one step here.
  void fold_ending(WrittenTrace& trace) const {
    if (trace.empty() || !trace.back().action || !ends_parse(*trace.back().action)) return;
    while (trace.size() > 1) {
      const TraceRow& before = trace[trace.size() - 2];
      if (!before.action) break;
      const bool shifts_end = before.action->kind == Step::Kind::shift && before.input &&
                              vocabulary_.symbol(*before.input) == kEnd &&
                              (before.stacks != trace.back().stacks);
      if (!shifts_end && (before.action->kind != Step::Kind::reduce || !ends_parse(*before.action)))
        break;
      trace.pop_back();
      if (shifts_end) break;
    }
    trace.back().action->kind = Step::Kind::accept;
  }

  const Vocabulary& vocabulary_;
  bool aligned_;
  std::vector<SheetCell> headings_;
  std::vector<Role> roles_;
};

}  // namespace

std::vector<WrittenTrace> read_trace(const Source& answer, const Vocabulary& vocabulary) {
  std::vector<WrittenTrace> best;
  std::size_t best_merit = 1;
  for (const Layout& layout : likely_layouts(answer.text)) {
    if (layout.kind == Layout::Kind::words) continue;
    WrittenTrace trace = TraceReader(vocabulary, layout.aligned())
                             .read(split_sheet(answer.text, layout, vocabulary));
    std::size_t merit = 0;
    for (const TraceRow& row : trace) merit += row.action ? (row.input ? 3U : 2U) : 0U;
    if (merit > best_merit) best.clear();
    if (merit >= best_merit) best.push_back(std::move(trace));
    best_merit = std::max(best_merit, merit);
  }
  if (best.empty()) {
    throw InputError({answer.file}, "no trace was found",
                     "write a row for each step, with the columns stack, input and action");
  }
  return best;
}

}  // namespace lrcheck::grade
