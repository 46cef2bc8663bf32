// What the markers share, and the choice among them.
#include "grade/marker.hpp"

#include <fmt/core.h>

#include "grade/questions/markers.hpp"
#include "grammar/wording.hpp"

namespace lrcheck::grade {

Marker::Marker(const Question& question, const Limits& limits)
    : question_(question),
      bench_(question.grammar, limits, question.judge),
      vocabulary_(*question.grammar) {}

std::optional<Run> Marker::run_of(const Source& /*answer*/, SymbolSpan /*input*/) { return {}; }

std::optional<Mark> Marker::mark_against(const Source& /*answer*/, const Run& /*run*/) {
  return {};
}

std::string Marker::quoted(SymbolId symbol) const { return "`" + grammar().name(symbol) + "`"; }

std::string Marker::rule_name(RuleId rule) const {
  return fmt::format("rule {} ({})", grammar().number(rule), rule_text(grammar(), rule));
}

void Marker::require(ParserKind kind) {
  if (const auto why = bench_.unavailable(kind)) {
    throw InputError(question_.location, fmt::format("question {} needs the {} table: {}",
                                                     question_.id, to_string(kind), *why));
  }
}

AnswerFile Marker::instruction(std::string_view text) const {
  return {.text = fmt::format("// {}: {}\n", question_.id, text)};
}

std::unique_ptr<Marker> make_marker(const Question& question, const Limits& limits) {
  switch (question.ask) {
    case Ask::grammar:
      return grammar_marker(question, limits);
    case Ask::table:
      if (question.table == kLl1) return ll_table_marker(question, limits);
      if (question.table == kOperatorPrecedence) return relations_marker(question, limits);
      return lr_table_marker(question, limits);
    case Ask::items:
      return items_marker(question, limits);
    case Ask::trace:
      return trace_marker(question, limits);
    case Ask::analysis:
      return analysis_marker(question, limits);
    case Ask::grammar_class:
      return class_marker(question, limits);
    case Ask::conflicts:
      return conflicts_marker(question, limits);
    case Ask::precedence_functions:
      return functions_marker(question, limits);
    default:
      return sets_marker(question, limits);
  }
}

std::string course_name(ParserKind kind) {
  if (kind == kLr0Strict) return "strict " + textbook_name(kLr0);
  return kind == kOperatorPrecedence ? to_string(kind) : textbook_name(kind);
}

}  // namespace lrcheck::grade
