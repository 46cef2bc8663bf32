// `ask: first`, `follow`, `leading` and `trailing`: credit by member.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "grade/answers/written_sets.hpp"
#include "grade/faults.hpp"
#include "grade/questions/markers.hpp"
#include "grammar/sets.hpp"
#include "grammar/wording.hpp"
#include "support/text.hpp"
#include "tables/operator_table.hpp"

namespace lrcheck::grade {
namespace {

/// A member has one symbol, and ε none.
using Members = std::set<Tokens>;

class SetsMarker : public Marker {
 public:
  SetsMarker(const Question& question, const Limits& limits)
      : Marker(question, limits),
        asked_(question.symbols.empty() ? table_nonterminals(grammar()) : question.symbols) {
    if (question.ask == Ask::leading) edge_sets_ = leading_sets(grammar());
    if (question.ask == Ask::trailing) edge_sets_ = trailing_sets(grammar());
  }

  Mark mark(const Source& answer) override {
    const WrittenSets written =
        read_sets(plain_answer(answer), vocabulary(), to_string(question().ask));
    Faults faults;
    for (const std::string& stray : written.strays) faults.add_unread(stray);
    for (const SymbolId symbol : asked_) {
      const Members right = members_of(symbol);
      if (written.sets.contains(symbol)) {
        compare(symbol, right, written.sets.at(symbol), faults);
      } else if (!right.empty()) {
        const std::string lack = set_name(symbol) + " is not given";
        faults.add_wrong([&] { return Fault{lack, lack}; }, right.size());
      }
    }
    return faults.mark("member");
  }

  AnswerFile model_answer() override {
    AnswerFile file;
    for (const SymbolId symbol : asked_) {
      std::vector<std::string> names;
      const Members members = members_of(symbol);
      for (const SymbolId terminal : table_terminals(grammar())) {
        if (members.contains({terminal})) names.push_back(grammar().name(terminal));
      }
      if (members.contains({})) names.emplace_back("ε");
      file.text += fmt::format("{} = {{{}}}\n", set_name(symbol), join(names, ", "));
    }
    return file;
  }

  AnswerFile blank_answer() override {
    AnswerFile file;
    for (const SymbolId symbol : asked_) file.text += set_name(symbol) + " = { }\n";
    return file;
  }

 private:
  std::string set_name(SymbolId symbol) const {
    std::string kind(to_string(question().ask));
    for (char& letter : kind) letter = static_cast<char>(letter - 'a' + 'A');
    return fmt::format("{}({})", kind, grammar().name(symbol));
  }

  Members members_of(SymbolId symbol) {
    const Ask ask = question().ask;
    const BitView set = ask == Ask::first    ? bench().sets().first(symbol)
                        : ask == Ask::follow ? bench().sets().follow(symbol)
                                             : edge_sets_[ord(symbol)];
    Members members;
    for (const SymbolId terminal : symbols_in(set)) members.insert({terminal});
    if (ask == Ask::first && bench().sets().nullable(symbol)) members.insert(Tokens());
    return members;
  }

  void compare(SymbolId symbol, const Members& right, const WrittenSet& written, Faults& faults) {
    const Members given(written.members.begin(), written.members.end());
    const auto add = [&](const Tokens& member, bool belongs) {
      faults.add_wrong([&] {
        const std::string fault =
            fmt::format("{} {} `{}`", set_name(symbol), belongs ? "lacks" : "does not hold",
                        symbols_text(grammar(), member));
        return Fault{fault + ": " + (belongs ? why_in(symbol, member) : why_out(symbol, member)),
                     fault};
      });
    };
    for (const Tokens& member : right) {
      if (given.contains(member)) {
        faults.add_right();
      } else if (written.loose_comma && member == Tokens{*vocabulary().terminal(",")}) {
        faults.add_unread(fmt::format("it is not clear whether `,` is a member of {}: write `','`",
                                      set_name(symbol)));
      } else {
        add(member, true);
      }
    }
    for (const Tokens& member : given) {
      if (!right.contains(member)) add(member, false);
    }
    for (const std::string& word : written.unknown) {
      faults.add_unread(
          fmt::format("{} in {} is no terminal of the grammar", excerpt(word), set_name(symbol)));
    }
  }

  std::string why_in(SymbolId symbol, const Tokens& member) {
    const std::string& name = grammar().name(symbol);
    if (member.empty()) return name + " derives the empty string";
    if (question().ask == Ask::follow) return why_follows(symbol, member[0]);
    for (const RuleId rule : grammar().rules_of(symbol)) {
      if (brings(grammar().body(rule), symbol, member[0])) return "see " + rule_name(rule);
    }
    return "see the rules of " + name;
  }

  /// Whether a body of `head` puts `terminal` into its set, other than by way of `head` itself.
  bool brings(SymbolSpan body, SymbolId head, SymbolId terminal) {
    Tokens symbols(body.begin(), body.end());
    if (question().ask == Ask::trailing) std::ranges::reverse(symbols);
    for (const SymbolId symbol : symbols) {
      if (grammar().is_terminal(symbol)) return symbol == terminal;
      if (symbol != head && members_of(symbol).contains({terminal})) return true;
      if (question().ask == Ask::first && !bench().sets().nullable(symbol)) break;
    }
    return false;
  }

  std::string why_follows(SymbolId symbol, SymbolId terminal) {
    if (symbol == grammar().start() && terminal == kEnd) return "it is the start symbol";
    std::string inherited;
    for (const RuleId rule : grammar().useful_rules()) {
      const SymbolSpan body = grammar().body(rule);
      const SymbolId head = grammar().head(rule);
      for (std::size_t i = 0; i < body.size(); ++i) {
        if (body[i] != symbol) continue;
        BitSet first(grammar().terminal_count());
        const bool last = bench().sets().add_first(body.subspan(i + 1), first.ref());
        if (first.view().test(ord(terminal))) return "it can come next in " + rule_name(rule);
        if (last && head != symbol && bench().sets().follow(head).test(ord(terminal))) {
          inherited = fmt::format("{} can end {}, so it takes all of FOLLOW({})",
                                  grammar().name(symbol), rule_name(rule), grammar().name(head));
        }
      }
    }
    return inherited;
  }

  std::string why_out(SymbolId symbol, const Tokens& member) const {
    const std::string& name = grammar().name(symbol);
    const Ask ask = question().ask;
    if (member.empty()) {
      return ask == Ask::first ? name + " does not derive the empty string"
                               : "only a FIRST set can hold ε";
    }
    if (!grammar().is_terminal(member[0])) return "the set holds only terminals";
    if (ask == Ask::follow) return "no sentential form has it right after " + name;
    return fmt::format("it is the {} terminal of nothing that {} derives",
                       ask == Ask::trailing ? "last" : "first", name);
  }

  std::vector<SymbolId> asked_;
  BitMatrix edge_sets_;
};

}  // namespace

std::unique_ptr<Marker> sets_marker(const Question& question, const Limits& limits) {
  return std::make_unique<SetsMarker>(question, limits);
}

}  // namespace lrcheck::grade
