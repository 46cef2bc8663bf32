// Splitting CSV, TSV, Markdown and aligned text into cells.
#include "grade/answers/sheet.hpp"

#include <algorithm>

#include <re2/re2.h>

#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

constexpr auto npos = std::string_view::npos;
using Cells = std::vector<SheetCell>;

void add_field(Cells& cells, std::string_view text, std::size_t index) {
  text = trim(text);
  // Data frames write a column of gotos with gaps as 2.0, 5.0.
  if (text.ends_with(".0") && parse_number(text.substr(0, text.size() - 2))) text.remove_suffix(2);
  if (!text.empty()) cells.push_back({std::string(text), index, index + 1});
}

/// A CSV file guards text such as `+` or `=` against being run as a formula with an apostrophe.
std::string_view unguarded(std::string_view field) {
  field = trim(field);
  const bool guarded = field.size() > 1 && field[0] == '\'' &&
                       std::string_view("=+-@").find(field[1]) != npos &&
                       std::ranges::count(field.substr(0, field.find(' ')), '\'') == 1;
  return guarded ? field.substr(1) : field;
}

/// Takes a quoted field off `text`, if one stands there and ends where a field can end.
std::optional<std::string> take_quoted(std::string_view& text, char separator) {
  const std::size_t open = text.find_first_not_of(' ');
  if (open == npos || text[open] != '"') return std::nullopt;
  std::size_t close = text.find('"', open + 1);
  while (close != npos && text.substr(close).starts_with("\"\"")) close = text.find('"', close + 2);
  if (close == npos) return std::nullopt;
  const std::size_t end = std::min(text.find_first_not_of(' ', close + 1), text.size());
  if (end < text.size() && text[end] != separator && text[end] != '\n') return std::nullopt;
  std::string field = replace_all(text.substr(open + 1, close - open - 1), "\"\"", "\"");
  text.remove_prefix(end);
  return field;
}

/// Takes one record off `text`, and adds the lines that it spans beyond the first to `line`.
Cells take_record(std::string_view& text, char separator, std::size_t& line) {
  Cells cells;
  for (std::size_t index = 0;; ++index) {
    if (const auto field = take_quoted(text, separator)) {
      line += static_cast<std::size_t>(std::ranges::count(*field, '\n'));
      add_field(cells, unguarded(*field), index);
    } else {
      const std::size_t end =
          std::min(text.find_first_of(std::string{separator, '\n'}), text.size());
      add_field(cells, unguarded(text.substr(0, end)), index);
      text.remove_prefix(end);
    }
    const bool more = text.starts_with(separator);
    if (!text.empty()) text.remove_prefix(1);
    if (!more) return cells;
  }
}

std::string without_markup(std::string_view cell) {
  cell = trim(cell);
  for (const std::string_view mark : {"**", "__"}) {
    if (cell.size() > 2 * mark.size() && cell.starts_with(mark) &&
        cell.find(mark, mark.size() + 1) == cell.size() - mark.size()) {
      cell = cell.substr(mark.size(), cell.size() - 2 * mark.size());
    }
  }
  std::string text;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (cell[i] == '\\' && i + 1 < cell.size() && !is_letter(cell[i + 1])) ++i;
    text += cell[i];
  }
  if (text.find_first_of("&<") == npos) return text;
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [from, to] : {Pair{"<br>", "\n"}, Pair{"<br/>", "\n"}, Pair{"&lt;", "<"},
                                 Pair{"&gt;", ">"}, Pair{"&nbsp;", " "}, Pair{"&amp;", "&"}}) {
    text = replace_all(text, from, to);
  }
  return text;
}

Cells piped_cells(std::string_view line) {
  Cells cells;
  std::size_t start = 0;
  std::size_t index = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i + 1 < line.size() && line[i] == '\\') {
      ++i;
    } else if (i == line.size() || line[i] == '|') {
      add_field(cells, without_markup(line.substr(start, i - start)), index++);
      start = i + 1;
    }
  }
  return cells;
}

/// The line with the characters of a drawn frame turned into `|` and `-`.
std::string plain_frame(std::string_view line) {
  if (line.find('\xE2') == npos) return std::string(line);
  std::string plain;
  for (std::size_t at = 0; at < line.size();) {
    char32_t character = next_character(line, at);
    if (character >= U'─' && character <= U'╿') {
      character = std::u32string_view(U"│┃║").find(character) != npos ? U'|' : U'-';
    }
    append_character(plain, character);
  }
  return plain;
}

bool is_ruled_line(std::string_view line, const Vocabulary& vocabulary) {
  if (line.find_first_not_of("-=+|:_ \t") != npos) return false;
  if (line.find("---") != npos || line.find("===") != npos || line.find("___") != npos) return true;
  // A shorter rule could be a header of operators, or a row of relations.
  return line.find_first_of("=+_") == npos && std::ranges::count(line, '-') > 1 &&
         !vocabulary.symbols_in(line);
}

Cells placed_words(std::string_view line, std::size_t tab_stop, bool pipes_are_frame) {
  Cells words;
  std::size_t column = 0;
  bool within = false;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t from = at;
    const char32_t character = next_character(line, at);
    if (character == U'\t' || character == U' ' || (character == U'|' && pipes_are_frame)) {
      column = character == U'\t' ? (column / tab_stop + 1) * tab_stop : column + 1;
      within = false;
      continue;
    }
    if (!within) words.push_back({"", column, column});
    within = true;
    words.back().text += line.substr(from, at - from);
    words.back().end = ++column;
  }
  return words;
}

bool has_arrow(std::string_view text) {
  return text.find("->") != npos || text.find("→") != npos || text.find("::=") != npos;
}

/// Whether `word`, one space after the last cell, goes on with it: `s 3`, `s4 / r2`, `A -> a A`.
bool continues(const Cells& cells, std::string_view word, std::string_view next,
               const Vocabulary& vocabulary) {
  // A longer cell is prose, and looking back over it would take quadratic time.
  constexpr std::size_t kLongestCell = 400;
  const std::string_view cell = cells.back().text;
  if (cell.size() > kLongestCell) return false;
  // The label `S` or `g` of a row is no action, and a corner names no state where `1` is a
  // terminal.
  if (cells.size() == 1 && is_digit(word[0]) && cell.find_first_of(" ,") == npos) {
    return is_among(cell, {"state", "i"}) && !vocabulary.symbol(cell) && !vocabulary.symbol(word);
  }
  const std::string_view last = cell.substr(cell.find_last_of(" /,") + 1);
  if (is_among(last, {"state", "shift", "goto", "s", "g", "i", "to"})) return is_digit(word[0]);
  if (is_among(last, {"reduce", "r", "by", "rule"})) {
    return is_digit(word[0]) || is_among(word, {"by", "rule"}) || has_arrow(word) ||
           has_arrow(next);
  }
  if (cell.size() > 1 && (cell.back() == '/' || cell.back() == ',')) return true;
  if (word[0] == '/' && !vocabulary.symbol(cell)) return true;
  if (take_arrow(word)) return vocabulary.nonterminal(last).has_value();
  if (!has_arrow(cell) || take_arrow(next)) return false;
  return vocabulary.symbols_in(word) || vocabulary.take_epsilon(word);
}

Cells aligned_cells(std::string_view line, const Layout& layout, const Vocabulary& vocabulary) {
  Cells words = placed_words(line, layout.tab_stop, !vocabulary.symbol("|"));
  Cells cells;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view next = i + 1 < words.size() ? words[i + 1].text : std::string_view();
    const bool joined =
        !cells.empty() && words[i].start == cells.back().end + 1 &&
        (layout.kind == Layout::Kind::phrases || continues(cells, words[i].text, next, vocabulary));
    if (joined) {
      cells.back().text += " " + words[i].text;
      cells.back().end = words[i].end;
    } else {
      cells.push_back(std::move(words[i]));
    }
  }
  return cells;
}

std::size_t apart(std::size_t a, std::size_t b) { return a > b ? a - b : b - a; }

/// Less for a nearer heading: first the gap, then how far the two are from being aligned.
std::pair<std::size_t, std::size_t> remoteness(const SheetCell& heading, const SheetCell& cell) {
  const std::size_t from = std::max(heading.start, cell.start);
  const std::size_t to = std::min(heading.end, cell.end);
  return {from < to ? 0 : from - to + 1,
          std::min({2 * apart(heading.start, cell.start), 2 * apart(heading.end, cell.end),
                    apart(heading.start + heading.end, cell.start + cell.end)})};
}

}  // namespace

std::vector<Layout> likely_layouts(std::string_view text) {
  using Kind = Layout::Kind;
  std::vector<Layout> layouts;
  const auto has = [&](std::string_view mark) { return text.find(mark) != npos; };
  if (has("|") || has("│") || has("┃") || has("║")) layouts.push_back({Kind::piped});
  for (const char separator : {'\t', ';', ','}) {
    if (text.find(separator) != npos) layouts.push_back({Kind::delimited, separator});
  }
  for (const Kind kind : {Kind::phrases, Kind::words}) {
    layouts.push_back({.kind = kind});
    if (has("\t")) layouts.push_back({.kind = kind, .tab_stop = 4});
  }
  return layouts;
}

Sheet split_sheet(std::string_view text, const Layout& layout, const Vocabulary& vocabulary) {
  Sheet sheet;
  bool after_gap = false;
  for (std::size_t line = 0; !text.empty(); ++line) {
    SheetRow row{.line = line, .cells = {}, .after_gap = after_gap};
    if (layout.kind == Layout::Kind::delimited) {
      row.cells = take_record(text, layout.separator, line);
    } else {
      const std::size_t end = std::min(text.find('\n'), text.size());
      const std::string plain = plain_frame(text.substr(0, end));
      text.remove_prefix(std::min(end + 1, text.size()));
      if (is_ruled_line(plain, vocabulary)) continue;
      row.cells = layout.aligned() ? aligned_cells(plain, layout, vocabulary) : piped_cells(plain);
    }
    for (SheetCell& cell : row.cells) cell.text = without_emphasis(cell.text, vocabulary);
    after_gap = row.cells.empty();
    if (!after_gap) sheet.push_back(std::move(row));
  }
  return sheet;
}

std::string without_emphasis(std::string_view text, const Vocabulary& vocabulary) {
  static const RE2 code(R"(`([^`\s](?:[^`]*[^`\s])?)`)");
  static const RE2 bold(R"(\*\*(\*|[^*\s](?:(?:\*?[^*])*?[^*\s])??)\*\*)");
  static const RE2 wrapped(R"((\*\*\*|__|\*|_)([^*_\s](?:[^*_]*[^*_\s])?)(\*\*\*|__|\*|_))");
  std::string plain(text);
  if (text.find_first_of("*_`") == npos || vocabulary.symbol(text)) return plain;
  if (!vocabulary.symbol("`")) RE2::GlobalReplace(&plain, code, "\\1");
  std::string bare = plain;
  RE2::GlobalReplace(&bare, bold, "\\1");
  // Where `*` is a terminal, `**id=**id` is an input.
  if (vocabulary.symbols_in(plain)) return vocabulary.symbol(bare) ? bare : plain;
  std::string open;
  std::string inner;
  std::string close;
  return RE2::FullMatch(bare, wrapped, &open, &inner, &close) && open == close ? inner : bare;
}

std::size_t nearest_heading(std::span<const SheetCell> headings, const SheetCell& cell) {
  const auto after = std::ranges::upper_bound(headings, cell.start, {}, &SheetCell::start);
  auto best = after == headings.begin() ? after : after - 1;
  for (auto other = after; other != headings.end(); ++other) {
    if (remoteness(*other, cell) < remoteness(*best, cell)) best = other;
    if (other->start >= cell.end) break;
  }
  return static_cast<std::size_t>(best - headings.begin());
}

}  // namespace lrcheck::grade
