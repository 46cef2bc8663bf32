// Reading counts and lists of conflicts.
#include "grade/answers/written_conflicts.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grade/answers/lists.hpp"
#include "grade/answers/pattern.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

constexpr std::string_view kKind =
    R"((?:shift[ /_-]{1,3}reduce|reduce[ /_-]{1,3}(?:reduce|shift)|\b[sr][/-]?r\b|\br/s\b))";
constexpr std::string_view kCount = R"(\d{1,9}|no|zero|one|two|three|four|five|six)";

std::uint64_t count_of(const std::string& word) {
  std::uint64_t count = 0;
  for (const std::string_view name : {"zero", "one", "two", "three", "four", "five", "six"}) {
    if (is_among(word, {name})) return count;
    ++count;
  }
  return parse_number(word).value_or(0);
}

ConflictKind kind_of(const std::string& words) {
  return words.find_first_of("sS") == std::string::npos ? ConflictKind::reduce_reduce
                                                        : ConflictKind::shift_reduce;
}

class ConflictReader {
 public:
  ConflictReader(const Vocabulary& vocabulary, ParserKind table)
      : vocabulary_(vocabulary), table_(table) {}

  void read_line(std::string line) {
    static const RE2 noise(R"((?i)^\s*(?:[-*•]|\d+[.)])\s+|\b(?:state:? ?i?|i)\d+(?:,\d+)*\b|)"
                           R"(\b(?:s|la|c)?l[rl] ?\(?\d\)?)");
    RE2::GlobalReplace(&line, noise, " ");
    if (table_.is_lr()) {
      read_lr_line(line);
    } else if (!read_total(line)) {
      read_cell_line(line);
    }
  }

  WrittenConflicts finish() && {
    // Kinds that were named with neither a count nor a place are counted, if nothing else is said.
    if (written_.listed.empty() && written_.counts.empty()) {
      for (const ConflictKind kind : unplaced_) ++written_.counts[kind];
    }
    return std::move(written_);
  }

 private:
  bool read_total(std::string_view line) {
    static const RE2 total(fmt::format(
        R"((?i)^\s*({0})\s*\.?\s*$|\b({0}) conflicts?\b|^\s*(?:conflicts|total|count)\s*[:=]\s*({0})\s*$)"
        R"(|\bnone\b|conflict[ -]free|^\s*(?:\[\s*\]|\{{\s*\}})\s*$)",
        kCount));
    std::string alone;
    std::string before;
    std::string after;
    if (!RE2::PartialMatch(line, total, &alone, &before, &after)) return false;
    written_.counts[ConflictKind::any] = count_of(alone + before + after);
    return true;
  }

  bool read_counts(std::string_view line) {
    static const RE2 before(fmt::format(R"((?i)\b({})\s*[x×]?\s*({}))", kCount, kKind));
    static const RE2 after(
        fmt::format(R"((?i)({})(?: conflicts?)?\s*[:=,;\t ]\s*({})\b)", kKind, kCount));
    static const RE2 opens(fmt::format(R"((?i)\W*(?:conflicts:?\s*)?{})", kKind));
    std::string_view rest = line;
    const bool kind_first = take_match(rest, opens);
    std::string count;
    std::string kind;
    bool any = false;
    while (kind_first ? find_match(line, after, &kind, &count)
                      : find_match(line, before, &count, &kind)) {
      written_.counts[kind_of(kind)] += count_of(count);
      any = true;
    }
    return any;
  }

  /// The lookaheads after "on", which are cut out of the line.
  std::vector<Tokens> take_lookaheads(std::string& line) const {
    static const RE2 on(R"((?i)\b(?:(?:on|under|for|with|at)\s+(?:the\s+)?)"
                        R"((?:(?:lookahead|token|symbol|terminal|input)s?:?\s+)?|)"
                        R"((?:lookahead|token|symbol|terminal|on)s?\s*[:=]?\s+))");
    std::vector<Tokens> places;
    std::string_view rest = line;
    while (places.empty() && find_match(rest, on)) {
      const std::size_t from = line.size() - rest.size();
      take_any(rest, {"{"});
      for (std::string_view next = rest; auto place = take_lookahead(next);) {
        places.push_back(std::move(*place));
        rest = next;
        if (!take_any(next, {", and ", ",", "and on ", "and ", "or "})) break;
      }
      if (!places.empty()) line.erase(from, line.size() - rest.size() - from);
    }
    return places;
  }

  std::optional<Tokens> take_lookahead(std::string_view& text) const {
    Tokens place;
    while (place.size() < std::max(table_.k, 1U) && !std::ranges::count(place, kEnd)) {
      const auto found = vocabulary_.symbol_at(skip_space(text));
      if (!found || !vocabulary_.grammar().is_terminal(found->value)) return std::nullopt;
      text = skip_space(text).substr(found->length);
      place.push_back(found->value);
    }
    const bool within_word = !text.empty() && (is_letter(text[0]) || is_digit(text[0]));
    return within_word ? std::nullopt : std::optional(place);
  }

  /// The symbols among the words before any rule.
  Tokens symbols_among(std::string_view line) const {
    static const RE2 word(R"(([^\s,;:|]+))");
    Tokens symbols;
    for (std::string found; find_match(line, word, &found);) {
      if (std::string_view rest = line; take_arrow(rest)) break;
      auto symbol = vocabulary_.symbol(found);
      static const RE2 wrapped(R"((?:\w*[(\[{])?(.+?)[)\]}.]?)");
      if (std::string inner; !symbol && RE2::FullMatch(found, wrapped, &inner)) {
        symbol = vocabulary_.symbol(inner);
      }
      if (symbol) symbols.push_back(*symbol);
    }
    return symbols;
  }

  static std::vector<RuleReference> rules_in(std::string_view line) {
    static const RE2 opening(R"((?i)\b(?:rules?:?|productions?|reduce(?: by)?|r)\s*(\d{1,9})\b)");
    static const RE2 further(R"(\s*(?:,|and|or|/|vs\.?)\s*(\d{1,9})\b)");
    std::vector<RuleReference> rules;
    for (std::size_t number = 0; find_match(line, opening, &number);) {
      rules.push_back({number});
      while (take_match(line, further, &number)) rules.push_back({number});
    }
    return rules;
  }

  static std::vector<ConflictKind> kinds_in(std::string_view line) {
    static const RE2 kind(fmt::format(
        R"((?i)({}|\bs\d* ?/ ?r\d+|\br\d+ ?/ ?[sr]\d*|\bshift\b.*\b(?:reduce|rule)\b))", kKind));
    std::vector<ConflictKind> kinds;
    for (std::string words; find_match(line, kind, &words);) {
      if (!std::ranges::count(kinds, kind_of(words))) kinds.push_back(kind_of(words));
    }
    return kinds;
  }

  void read_lr_line(std::string line) {
    static const RE2 row(R"(\s*\d+[\s,;|]+(\S+?)[\s,;|]+(?i:[sr]).*)");
    static const RE2 on(R"((?i)\b(?:on|token:?)\s+\S)");
    // A row of two counts under a header of the two kinds.
    static const RE2 counts(R"(\s*(\d{1,9})[\s,;]+(\d{1,9})\s*)");
    if (std::uint64_t first = 0, second = 0;
        unplaced_.size() == 2 && RE2::FullMatch(line, counts, &first, &second)) {
      written_.counts = {{unplaced_[0], first}, {unplaced_[1], second}};
      return;
    }
    std::vector<Tokens> places = take_lookaheads(line);
    std::vector<ConflictKind> kinds = kinds_in(line);
    if (std::string token; places.empty() && !kinds.empty() && RE2::FullMatch(line, row, &token)) {
      if (const auto terminal = vocabulary_.terminal(token)) places.push_back({*terminal});
    }
    if (places.empty() && (read_counts(line) || (kinds.empty() && read_total(line)))) return;
    if (places.empty() && !kinds.empty()) {
      if (RE2::PartialMatch(line, on)) return written_.unread.push_back(line);
      for (const SymbolId symbol : symbols_among(line)) {
        if (vocabulary_.grammar().is_terminal(symbol)) places.push_back({symbol});
      }
      if (places.empty()) unplaced_.insert(unplaced_.end(), kinds.begin(), kinds.end());
    }
    // The items that take part may follow their conflict.
    if (kinds.empty() && line.find_first_of(">→") != std::string::npos) return;
    if (kinds.empty()) kinds.push_back(ConflictKind::any);
    for (const Tokens& place : places) {
      for (const ConflictKind kind : kinds)
        written_.listed.push_back({kind, place, rules_in(line)});
    }
  }

  void read_cell_line(std::string_view line) {
    Tokens place = symbols_among(line);
    if (place.size() < 2) return;
    place.resize(2);
    if (!vocabulary_.grammar().is_terminal(place[1])) std::swap(place[0], place[1]);
    written_.listed.push_back({ConflictKind::any, place, rules_in(line)});
  }

  const Vocabulary& vocabulary_;
  ParserKind table_;
  WrittenConflicts written_;
  std::vector<ConflictKind> unplaced_;
};

}  // namespace

WrittenConflicts read_conflicts(const Source& answer, const Vocabulary& vocabulary,
                                ParserKind table) {
  ConflictReader reader(vocabulary, table);
  static const RE2 next_conflict(
      R"((?i)[;.,] +(?:and +)?((?:in +)?(?:state +|I)\d+ +(?:on|under)\b))");
  for (std::string& line : plain_lines(answer.text, vocabulary)) {
    RE2::GlobalReplace(&line, next_conflict, "\n\\1");
    for (const std::string_view part : split_lines(line)) reader.read_line(std::string(part));
  }
  WrittenConflicts written = std::move(reader).finish();
  if (written.counts.empty() && written.listed.empty() && written.unread.empty()) {
    throw InputError({answer.file}, "no conflict is listed or counted",
                     "write a line for each, such as `state 4 on else: shift/reduce`, or `none`");
  }
  return written;
}

}  // namespace lrcheck::grade
