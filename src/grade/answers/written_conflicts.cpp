// Reading counts and lists of conflicts.
#include "grade/answers/written_conflicts.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "grade/answers/conflict_rules.hpp"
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
    note_states(line);
    RE2::GlobalReplace(&line, noise, " ");
    if (table_.is_lr()) {
      read_lr_line(line);
    } else if (!read_total(line)) {
      read_cell_line(line);
    }
  }

  WrittenConflicts finish() && {
    // Beside a list by states, a summary is only a count.
    if (!by_state_.empty()) {
      for (const auto& [kind, count] : summed_) written_.counts.try_emplace(kind, count);
    } else {
      std::ranges::move(summaries_, std::back_inserter(written_.listed));
    }
    auto& counts = written_.counts;
    if (over_states_ && written_.listed.empty())
      counts.try_emplace(ConflictKind::any, *over_states_);
    // Kinds that were named with neither a count nor a place are counted, if nothing else is said.
    if (written_.listed.empty() && counts.empty()) {
      for (const ConflictKind kind : unplaced_) ++counts[kind];
    }
    // `4 conflicts, all shift/reduce`
    const bool is_one_kind = std::set(unplaced_.begin(), unplaced_.end()).size() == 1;
    if (written_.listed.empty() && is_one_kind && counts.contains(ConflictKind::any)) {
      std::uint64_t rest = counts[ConflictKind::any];
      for (const auto& [kind, count] : counts) {
        if (kind != ConflictKind::any) rest -= std::min(rest, count);
      }
      counts.try_emplace(unplaced_[0], rest);
    }
    return std::move(written_);
  }

 private:
  /// Finds the states that a line is about: its own, or those of the heading above it.
  void note_states(std::string_view line) {
    static const RE2 target(R"((?i)\b(?:to|shift|goto)\W+(?:state:? ?i?|i)\d+)");
    static const RE2 named(R"((?i)\b(?:states?:? ?i?|i)(\d+(?:,\d+)*)\b)");
    static const RE2 further(R"((?i)(?:,? and |, | & )(?:in )?(?:state ?i?|i)(\d+)\b)");
    static const RE2 plural(R"((?i)\bstates\b)");
    static const RE2 listed(R"((?i)(?:,? and |, | & )i?(\d+)\b)");
    static const RE2 row(R"(\s*(\d+)\s*(?:[,;:|\t]|on\b|\S+\s+(?i:shift|reduce|[sr]/r)))");
    static const RE2 heading(R"((?i)[\s#*-]*(?:in )?(?:states? ?i?|i)\d+(?:\W|and|\d)*)");
    static const RE2 count(R"((?i)\s*\d+\s*(?:conflict|x|×))");
    std::string text(line);
    RE2::GlobalReplace(&text, target, " ");
    std::string_view rest = text;
    states_.clear();
    if (std::string name; find_match(rest, named, &name) ||
                          (!take_match(rest, count) && take_match(rest, row, &name))) {
      const RE2& next = RE2::PartialMatch(text, plural) ? listed : further;
      constexpr std::size_t kMostStates = 100;
      states_.push_back(name);
      while (states_.size() < kMostStates && take_match(rest, next, &name)) states_.push_back(name);
      heading_ = RE2::FullMatch(text, heading) ? states_ : std::vector<std::string>();
    } else if (trim(text).empty()) {
      heading_.clear();
    } else {
      states_ = heading_;
    }
  }

  /// The 4 of `4 conflicts`, where no kind stands before it; under `kinds`, of `4 s/r` too.
  static std::optional<std::uint64_t> opening_count(std::string_view line, bool kinds) {
    static const RE2 count(
        fmt::format(R"((?i)\b({0})\s*[x×]?\s*(?:conflicts?\b|({1}))|{1})", kCount, kKind));
    std::string number;
    std::string kind;
    RE2::PartialMatch(line, count, &number, &kind);
    if (number.empty() || (!kind.empty() && !kinds)) return std::nullopt;
    return count_of(number);
  }

  /// Lists a conflict, once however often its state and place are repeated.
  void list(WrittenConflict conflict) {
    const auto key = std::tuple(conflict.state, conflict.place, conflict.kind);
    if (conflict.state.empty() || by_state_.emplace(key, written_.listed.size()).second) {
      written_.listed.push_back(std::move(conflict));
      return;
    }
    WrittenConflict& first = written_.listed[by_state_[key]];
    std::ranges::copy(conflict.rules, std::back_inserter(first.rules));
    std::ranges::copy(conflict.involved, std::back_inserter(first.involved));
  }

  WrittenConflict with_rules_of(std::string_view line) const {
    ConflictRules rules = spelled_rules(line, vocabulary_);
    std::ranges::copy(numbered_rules(line), std::back_inserter(rules.reduced));
    return {.place = {}, .rules = std::move(rules.reduced), .involved = std::move(rules.involved)};
  }

  void list_all(std::string_view line, const std::vector<Tokens>& places,
                const std::vector<ConflictKind>& kinds) {
    WrittenConflict conflict = with_rules_of(line);
    const std::uint64_t count =
        states_.empty() && kinds.size() == 1 ? opening_count(line, true).value_or(0) : 0;
    const bool sums_up = count > places.size();
    for (const std::string& state : states_.empty() ? std::vector<std::string>{""} : states_) {
      conflict.state = state;
      for (const Tokens& place : places) {
        conflict.place = place;
        for (const ConflictKind kind : kinds) {
          conflict.kind = kind;
          sums_up ? summaries_.push_back(conflict) : list(conflict);
        }
      }
    }
    if (!sums_up) return;
    summed_[conflict.kind] += count;
    conflict.other_places = places;
    conflict.times = count - places.size();
    summaries_.push_back(std::move(conflict));
  }

  bool read_total(std::string_view line) {
    static const RE2 total(fmt::format(
        R"((?i)^\s*({0})\s*\.?\s*$|\b({0}) conflicts?\b|^\s*(?:conflicts|total|count)\s*[:=]\s*({0})\s*$)"
        R"(|\bnone\b|conflict[ -]free|^\s*(?:\[\s*\]|\{{\s*\}})\s*$)",
        kCount));
    std::string alone;
    std::string before;
    std::string after;
    if (!RE2::PartialMatch(line, total, &alone, &before, &after)) return false;
    add_total(count_of(alone + before + after));
    return true;
  }

  void add_total(std::uint64_t count) {
    if (states_.size() == 1) {
      over_states_ = over_states_.value_or(0) + count;
    } else {
      written_.counts[ConflictKind::any] = count;
    }
  }

  bool read_counts(std::string_view line, const std::vector<ConflictKind>& kinds) {
    static const RE2 before(fmt::format(R"((?i)\b({})\s*[x×]?\s*({}))", kCount, kKind));
    static const RE2 after(
        fmt::format(R"((?i)({})(?: conflicts?)?\s*[:=,;\t ]\s*({})\b)", kKind, kCount));
    static const RE2 opens(fmt::format(R"((?i)\W*(?:conflicts:?\s*)?{})", kKind));
    std::string_view rest = line;
    const bool kind_first = take_match(rest, opens);
    std::string count;
    std::string kind;
    std::vector<ConflictKind> counted;
    while (kind_first ? find_match(line, after, &kind, &count)
                      : find_match(line, before, &count, &kind)) {
      written_.counts[kind_of(kind)] += count_of(count);
      counted.push_back(kind_of(kind));
    }
    for (const ConflictKind named : counted.empty() ? counted : kinds) {
      if (!std::ranges::count(counted, named)) unplaced_.push_back(named);
    }
    return !counted.empty();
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
    static const RE2 reduces(R"((?i)^\W*reduc)");
    // A row of two counts under a header of the two kinds.
    static const RE2 counts(R"(\s*(\d{1,9})[\s,;]+(\d{1,9})\s*)");
    if (std::uint64_t first = 0, second = 0;
        unplaced_.size() == 2 && RE2::FullMatch(line, counts, &first, &second)) {
      written_.counts = {{unplaced_[0], first}, {unplaced_[1], second}};
      return;
    }
    std::vector<Tokens> places = take_lookaheads(line);
    static const RE2 absent(fmt::format(R"((?i),\s*(?:and )?(?:0|no|zero) {})", kKind));
    if (!places.empty()) RE2::GlobalReplace(&line, absent, " ");
    std::vector<ConflictKind> kinds = kinds_in(line);
    if (std::string token; places.empty() && !kinds.empty() && RE2::FullMatch(line, row, &token)) {
      if (const auto terminal = vocabulary_.terminal(token)) places.push_back({*terminal});
    }
    if (places.empty() && (!kinds.empty() || RE2::PartialMatch(line, reduces))) {
      std::ranges::copy(spelled_rules(line, vocabulary_).reduced,
                        std::back_inserter(written_.reduced));
    }
    const auto total = opening_count(line, false);
    if (total && places.empty() && !kinds.empty()) add_total(*total);
    if (places.empty() && (read_counts(line, kinds) || (kinds.empty() && read_total(line)))) return;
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
    if (!places.empty()) list_all(line, places, kinds);
  }

  void read_cell_line(std::string_view line) {
    Tokens place = symbols_among(line);
    if (place.size() < 2) return;
    place.resize(2);
    if (!vocabulary_.grammar().is_terminal(place[1])) std::swap(place[0], place[1]);
    WrittenConflict conflict = with_rules_of(line);
    conflict.place = std::move(place);
    list(std::move(conflict));
  }

  const Vocabulary& vocabulary_;
  ParserKind table_;
  WrittenConflicts written_;
  std::vector<ConflictKind> unplaced_;
  std::vector<std::string> states_;
  std::vector<std::string> heading_;
  std::map<std::tuple<std::string, Tokens, ConflictKind>, std::size_t> by_state_;
  /// Of lines such as `4 conflicts, on + and *`.
  std::vector<WrittenConflict> summaries_;
  std::map<ConflictKind, std::uint64_t> summed_;
  /// The sum of lines such as `2 conflicts in state 5`.
  std::optional<std::uint64_t> over_states_;
};

}  // namespace

WrittenConflicts read_conflicts(const Source& answer, const Vocabulary& vocabulary,
                                ParserKind table) {
  ConflictReader reader(vocabulary, table);
  static const RE2 next_conflict(
      R"((?i)[;.,] +(?:and +)?((?:in +)?(?:state +|I)\d+ +(?:on|under)\b))");
  static const RE2 no_count(fmt::format(
      R"((?i)(?:\bnot|n't|\b(?:more|fewer|less) than|\bat (?:least|most)|\d or) (?:have |exactly )?)"
      R"((?:{}) (?:{}|conflict))",
      kCount, kKind));
  for (std::string& line : plain_lines(answer.text, vocabulary)) {
    if (RE2::PartialMatch(line, no_count)) {
      throw InputError({answer.file}, "a count of conflicts is denied or left open",
                       "say how many there are, as in `2 shift/reduce`");
    }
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
