// Telling rules from the words around them.
#include "grade/answers/written_grammar.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "grade/answers/pattern.hpp"
#include "grade/answers/sheet.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

constexpr std::string_view kHead = R"((?:<[^<>]+>|\pL[\pL\d_']*))";
constexpr std::string_view kArrow = "(?:->|→|::=|=>)";

class RuleFinder {
 public:
  explicit RuleFinder(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  /// What is left of a line that has an arrow, or follows one that has.
  std::string rules_of(std::string_view line) {
    static const RE2 labelled(
        fmt::format(R"(\s*\(?[\pL#][\pL\d .,()#]*[:.)]\s*({}\s*({}).*))", kHead, kArrow));
    static const RE2 in_set(
        fmt::format(R"(\s*(?:\pL+\s*[=:]\s*)?\{{\s*({}\s*{}.*))", kHead, kArrow));
    static const RE2 rule(fmt::format(R"(\s*(?:\(?\d+[.)]\s*)?({})\s*{})", kHead, kArrow));
    std::string text =
        vocabulary_.symbol("*") ? std::string(line) : without_emphasis(line, vocabulary_);
    std::string rest;
    std::string arrow;
    if (RE2::FullMatch(text, labelled, &rest, &arrow) && !vocabulary_.terminal(arrow)) text = rest;
    if (RE2::FullMatch(text, in_set, &rest)) {
      text = rest;
      within_set_ = true;
    }
    if (within_set_) text = without_set_marks(text);
    for (const std::string_view part : split_lines(text)) {
      std::string head;
      if (std::string_view opening = part; take_match(opening, rule, &head)) heads_.insert(head);
    }
    return text;
  }

  /// Whether a line without an arrow gives the tuple, one of its sets or the start symbol.
  bool take_declaration(std::string_view line) {
    static const RE2 start(fmt::format(
        R"((?i)\s*(?:(?:the|with|where) )*(?:start(?:ing)?(?: symbol| variable| nonterminal)?)"
        R"((?: is |\s*[:=]\s*)({0})|({0}) is the start(?: symbol)?)\.?\s*)",
        kHead));
    static const RE2 tuple(R"([\pL\d :]*=\s*(?:[(<]|⟨)(.*,.*,.*)(?:[)>]|⟩)[\pL\s.,:]*)");
    static const RE2 set(R"(\s*\pL[\pL\d_ -]*[=:]\s*\{(.*))");
    std::string first;
    std::string second;
    if (RE2::FullMatch(line, start, &first, &second)) {
      starts_ = {first + second};
    } else if (RE2::FullMatch(line, tuple, &first)) {
      // The start symbol is the third or the fourth part.
      const auto parts = split(first, ',');
      starts_ = {std::string(trim(parts.back())), std::string(trim(parts[parts.size() - 2]))};
    } else if (RE2::FullMatch(line, set, &first)) {
      within_set_ = trim(first).empty();
    } else {
      return false;
    }
    return true;
  }

  std::string start() const {
    const auto found = std::ranges::find_if(
        starts_, [&](const std::string& name) { return heads_.contains(name); });
    return found == starts_.end() ? "" : *found;
  }

 private:
  /// The commas and the closing brace of `P = {S -> a S, S -> b}`.
  std::string without_set_marks(std::string text) {
    static const RE2 comma(fmt::format(R"(,\s*({}\s*{}|$))", kHead, kArrow));
    if (std::ranges::count(text, '}') > std::ranges::count(text, '{')) {
      text.erase(text.rfind('}'));
      within_set_ = false;
    }
    if (!vocabulary_.terminal(",")) RE2::GlobalReplace(&text, comma, "\n\\1");
    if (text.ends_with('\n')) text.pop_back();
    return text;
  }

  const Vocabulary& vocabulary_;
  std::set<std::string> heads_;
  std::vector<std::string> starts_;
  bool within_set_ = false;
};

}  // namespace

WrittenGrammar rules_alone(const Source& answer, const Vocabulary& vocabulary) {
  static const RE2 arrow(kArrow);
  static const RE2 rule(fmt::format(R"(\s*\S.*{}.*)", kArrow));
  // Words, and no sign of a rule or a declaration.
  static const RE2 title(
      R"([\pL][\pL\d.,()]*:? [\pL\d .,()]*:?\s*|(?:\pL{3,}|[Qq]\d+\w?|[GP]\d*)[:.)]\s*)");
  const std::vector<std::string_view> lines = split_lines(answer.text);
  const auto holds_arrow = [](std::string_view line) { return RE2::PartialMatch(line, arrow); };
  const auto first = std::ranges::find_if(lines, holds_arrow);
  const bool in_arrows = first != lines.end() && RE2::FullMatch(*first, rule) &&
                         answer.text.find("%%") == std::string::npos;
  // Where these are terminals, a line after the first rule may go on with a body.
  const bool may_declare_late = !vocabulary.terminal("=") && !vocabulary.terminal(":");
  RuleFinder finder(vocabulary);
  WrittenGrammar written{answer};
  written.rules.text.clear();
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    const bool aside =
        in_arrows && !holds_arrow(*line) &&
        (((line < first || may_declare_late) && finder.take_declaration(*line)) ||
         (line < first && RE2::FullMatch(without_emphasis(*line, vocabulary), title)));
    if (!aside && !line->starts_with("```")) {
      written.rules.text += in_arrows ? finder.rules_of(*line) : std::string(*line);
    }
    written.rules.text += '\n';
  }
  written.start = finder.start();
  return written;
}

}  // namespace lrcheck::grade
