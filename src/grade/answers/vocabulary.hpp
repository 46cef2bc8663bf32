// The ways in which students write one grammar's symbols and rules. Text is matched against the
// grammar rather than split first, so compact and spaced writing both work, and any mark of
// punctuation may be a terminal.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"
#include "support/source.hpp"

namespace lrcheck::grade {

/// Something found at the start of a text, and the bytes that it takes.
template <class T>
struct Found {
  T value;
  std::size_t length = 0;
};

/// The grammar must outlive it. Texts are as `plain_answer` leaves them.
class Vocabulary {
 public:
  explicit Vocabulary(const Grammar& grammar);

  const Grammar& grammar() const { return grammar_; }

  std::optional<SymbolId> symbol(std::string_view word) const;
  std::optional<SymbolId> terminal(std::string_view word) const;
  std::optional<SymbolId> nonterminal(std::string_view word) const;
  /// The symbol with the longest spelling at the start of `text`, or at its end.
  std::optional<Found<SymbolId>> symbol_at(std::string_view text) const;
  std::optional<Found<SymbolId>> symbol_ending(std::string_view text) const;
  /// The symbols of a text that holds nothing else.
  std::optional<Tokens> symbols_in(std::string_view text) const;

  /// These move `text` past what they name, and any space before it, or leave it and give false.
  bool take(std::string_view& text, SymbolId symbol) const;
  bool take(std::string_view& text, SymbolSpan symbols) const;
  bool take_epsilon(std::string_view& text) const;

  /// The rule of `head` with the longest body at the start of `text`.
  std::optional<Found<RuleId>> body_at(SymbolId head, std::string_view text) const;
  /// A head, an arrow and a body.
  std::optional<Found<RuleId>> rule_at(std::string_view text) const;

 private:
  void add(SymbolId symbol, std::string_view spelling);

  const Grammar& grammar_;
  std::map<std::string, SymbolId, std::less<>> symbols_;
  IdVector<SymbolId, std::vector<std::string>> spellings_;
  std::size_t longest_ = 0;
};

/// `text` without the white space that opens it.
std::string_view skip_space(std::string_view text);
/// Moves `text` past any space and the first of `words` that follows it, if one does.
bool take_any(std::string_view& text, std::initializer_list<std::string_view> words);
bool take_arrow(std::string_view& text);
/// Whether `word`, in any case, is among `words`, which are in lower case.
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);

/// The answer with plain punctuation and digits, and with its `//` comment lines and Markdown code
/// fences left blank.
Source plain_answer(Source answer);

/// "line 7", in the file that the answer came from, for the line at `index` of its text.
std::string line_name(const Source& answer, std::size_t index);

}  // namespace lrcheck::grade
