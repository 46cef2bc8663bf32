#include "verify/compare/tokens.hpp"

#include "support/text.hpp"

namespace lrcheck::compare {
namespace {

using Spellings = std::vector<std::string>;

bool is_string_token(const Symbol& token) { return token.name.starts_with('"'); }

Spellings shown_name(const Symbol& symbol) { return {symbol.name}; }

Spellings ways_to_write(const Symbol& symbol) {
  Spellings ways{symbol.name};
  ways.insert(ways.end(), symbol.spellings.begin(), symbol.spellings.end());
  if (symbol.literal) ways.push_back(*symbol.literal);
  return ways;
}

Spellings lexer_name(const Symbol& token) {
  if (!is_string_token(token)) return {token.name};
  const std::optional<std::string> name = name_behind_alias(token);
  return name ? Spellings{*name} : Spellings{};
}

/// The token of `%token x "x"` looks just like a bare "x", so a string's own text may be a name.
Spellings possible_lexer_name(const Symbol& token) {
  const Spellings sure = lexer_name(token);
  return sure.empty() && token.literal ? Spellings{*token.literal} : sure;
}

}  // namespace

std::optional<std::string> name_behind_alias(const Symbol& token) {
  if (!is_string_token(token) || token.spellings.empty()) return {};
  // The reader lists the declared name first, and then the alias without its quotes.
  const std::string& first = token.spellings.front();
  const std::string_view unquoted = std::string_view(token.name).substr(1, token.name.size() - 2);
  if (first == token.literal || first == trim(unquoted)) return {};
  return first;
}

std::vector<WordsOf> terminal_keys(const Grammar& old_grammar, const Grammar& new_grammar) {
  if (old_grammar.settings().notation == Notation::yacc &&
      new_grammar.settings().notation == Notation::yacc) {
    return {lexer_name, possible_lexer_name, shown_name};
  }
  return {shown_name, ways_to_write};
}

}  // namespace lrcheck::compare
