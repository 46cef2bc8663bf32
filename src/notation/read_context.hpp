// What both grammar readers need while they work: places for byte offsets, and a way to complain.
// The readers keep offsets only, and ask here for a line and a column.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/draft.hpp"
#include "support/source.hpp"

namespace lrcheck {

class ReadContext {
 public:
  /// `text` is that of `source`, or has a character for each of its characters. All must outlive
  /// the reading.
  ReadContext(const Source& source, std::string_view text, const Limits& limits);

  std::string_view text() const { return text_; }
  /// Of a part of `text()`.
  std::size_t offset_of(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }
  /// In the lines of the source's file. Takes constant time.
  Position position(std::size_t offset) const;

  void note(std::size_t offset, std::string message, std::string hint = {});
  void warn(std::size_t offset, std::string message, std::string hint = {});
  /// Reading goes on, so that one run shows several errors.
  void error(std::size_t offset, std::string message, std::string hint = {});
  /// Throws InputError with this error and those before it.
  [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {});
  void throw_errors() const;
  /// Whether further errors would be left out, and so are not worth wording.
  bool has_enough_errors() const;
  /// Fails where a grammar of `count` rules is past the limit.
  void check_rule_count(std::size_t count, std::size_t offset);
  /// Notes and warnings, in the order of the text.
  Diagnostics remarks() const;

 private:
  Diagnostic diagnostic(Severity severity, std::size_t offset, std::string message,
                        std::string hint) const;

  const Source& source_;
  std::string_view text_;
  const Limits& limits_;
  std::vector<Position> checkpoints_;
  Diagnostics remarks_;
  Diagnostics errors_;
};

/// A name as a message shows it: in back quotes, and cut if it is long.
std::string cited(std::string_view name);

/// The bytes of the letter, digit or underscore at `offset`, in any script; 0 if none is there.
std::size_t name_character_at(std::string_view text, std::size_t offset);

/// The associativity that a declaration such as "%left" gives.
std::optional<Associativity> associativity_named(std::string_view keyword);

/// Replaces each place of a symbol that the draft holds by `new_place(place)`.
template <class NewPlace>
void renumber_symbols(GrammarDraft& draft, NewPlace new_place) {
  for (RuleDraft& rule : draft.rules) {
    rule.head = new_place(rule.head);
    for (std::size_t& symbol : rule.body) symbol = new_place(symbol);
    if (rule.precedence_override) rule.precedence_override = new_place(*rule.precedence_override);
  }
  if (draft.start) draft.start = new_place(*draft.start);
}

}  // namespace lrcheck
