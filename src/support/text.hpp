// Small operations on UTF-8 text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lrcheck {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

/// The character at `offset`, which moves past it. A byte that starts none gives U+FFFD.
char32_t next_character(std::string_view text, std::size_t& offset);
void append_character(std::string& text, char32_t character);
std::size_t character_count(std::string_view text);
/// The columns that `text` takes in a terminal.
std::size_t display_width(std::string_view text);

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }

std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);
/// The parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The lines of `text`; a final line end starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);
/// The parts between runs of white space.
std::vector<std::string_view> split_words(std::string_view text);
std::string join(std::span<const std::string> parts, std::string_view separator);
/// `text` on one line, with single spaces between its words.
std::string join_words(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// Puts `prefix` before every line that is not empty, and ends the last line.
std::string indent(std::string_view text, std::string_view prefix);
/// At most `characters` characters, the last of them "…" where some were cut.
std::string shorten(std::string_view text, std::size_t characters);
/// "1 state", "2 states"; `plural` where adding "s" is wrong.
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});
/// Decimal digits and nothing else.
std::optional<std::uint64_t> parse_number(std::string_view text);

/// `text` as valid UTF-8 that cannot steer a terminal or break XML: control characters other than
/// line ends and tabs are spelt out, as in "\x1b".
std::string printable(std::string_view text);

/// The candidate that `word` is most likely a slip for, if one is close enough.
std::optional<std::string> nearest_word(std::string_view word,
                                        std::span<const std::string> candidates);

}  // namespace lrcheck
