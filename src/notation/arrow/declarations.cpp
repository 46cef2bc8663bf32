#include "notation/arrow/declarations.hpp"

#include "support/text.hpp"

namespace lrcheck::arrow {
namespace {

constexpr std::string_view kKeywords =
    "%token %left %right %nonassoc %precedence %start %expect %expect-rr %no-default-prec";

void report_unknown(std::string_view keyword, ReadContext& reading) {
  const std::vector<std::string_view> keywords = split_words(kKeywords);
  const auto meant =
      nearest_word(keyword, std::vector<std::string>(keywords.begin(), keywords.end()));
  reading.error(reading.offset_of(keyword), cited(keyword) + " is no declaration of arrow notation",
                meant ? "did you mean " + cited(*meant) + "?"
                      : "it has " + std::string(kKeywords) + "; a yacc file needs its `%%` line");
}

std::optional<std::size_t> read_count(const Declaration& declaration, ReadContext& reading) {
  if (declaration.arguments.size() == 1) {
    if (const auto count = parse_number(declaration.arguments.front().text)) return count;
  }
  reading.error(reading.offset_of(declaration.keyword),
                "expected one number after " + std::string(declaration.keyword));
  return std::nullopt;
}

}  // namespace

Declared read_declarations(const Outline& outline, ReadContext& reading) {
  Declared declared;
  std::size_t level = 0;
  for (const Declaration& declaration : outline.declarations) {
    const auto& [keyword, arguments] = declaration;
    const auto associativity = associativity_named(keyword);
    if ((associativity || keyword == "%token") && arguments.empty()) {
      reading.error(reading.offset_of(keyword), "expected terminals after " + std::string(keyword));
    } else if (associativity) {
      ++level;
      for (const Word& word : arguments) {
        const Position position = reading.position(reading.offset_of(word.text));
        declared.precedences.push_back({word, {level, *associativity, position}});
      }
    } else if (keyword == "%token") {
      declared.tokens.insert(declared.tokens.end(), arguments.begin(), arguments.end());
    } else if (keyword == "%start" && arguments.size() == 1 && !declared.start) {
      declared.start = arguments.front();
    } else if (keyword == "%start") {
      reading.error(reading.offset_of(keyword), "a grammar takes one %start, with one nonterminal");
    } else if (keyword == "%expect") {
      declared.settings.expected_shift_reduce = read_count(declaration, reading);
    } else if (keyword == "%expect-rr") {
      declared.settings.expected_reduce_reduce = read_count(declaration, reading);
    } else if (keyword == "%no-default-prec") {
      declared.settings.default_precedence = false;
    } else {
      report_unknown(keyword, reading);
    }
  }
  return declared;
}

}  // namespace lrcheck::arrow
