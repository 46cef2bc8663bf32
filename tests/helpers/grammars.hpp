// Grammars and inputs for tests, made without the readers in notation/.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/parse_result.hpp"

namespace lrcheck::testing {

/// Rules as names, head first.
using NamedRules = std::vector<std::vector<std::string>>;

/// From "%left +; E -> E + E | - E %prec + | ε": spaces part the symbols, and "; " the lines.
Grammar grammar_of(std::string_view text);
std::shared_ptr<const Grammar> shared_grammar_of(std::string_view text);

/// From names with spaces between them. A name that is no terminal gives kNoSymbol.
Tokens tokens_of(const Grammar& grammar, std::string_view text);
/// From rule numbers with spaces between them.
Analysis analysis_of(const Grammar& grammar, std::string_view text);

/// Every string over the useful terminals with at most `max_length` tokens.
std::vector<Tokens> strings_up_to(const Grammar& grammar, std::size_t max_length);

/// The path of a file under ../shared, or none where that folder is absent.
std::optional<std::string> shared_file(std::string_view path);

}  // namespace lrcheck::testing
