#include "support/text.hpp"

#include <gtest/gtest.h>

#include "support/source.hpp"

namespace lrcheck {
namespace {

using namespace std::string_literals;

std::string decoding_error(const std::string& bytes) {
  try {
    decode_text(bytes, "f");
  } catch (const InputError& error) {
    const std::string message = error.what();
    return message.substr(0, message.find('\n'));
  }
  return "none";
}

TEST(Decode, EveryEncodingGivesTheSameText) {
  const std::string clean = "S → é\nb";
  EXPECT_EQ(decode_text("\xEF\xBB\xBFS → é\r\nb", "f"), clean);
  EXPECT_EQ(decode_text("S → \xE9\rb", "f"), clean);
  const std::string little = "S\0 \0\x92\x21 \0\xE9\0\n\0b\0"s;
  EXPECT_EQ(decode_text("\xFF\xFE" + little, "f"), clean);
  EXPECT_EQ(decode_text(little, "f"), clean);
  EXPECT_EQ(decode_text("\xFE\xFF\0S\0 \x21\x92\0 \0\xE9\0\n\0b"s, "f"), clean);
  EXPECT_EQ(decode_text("\xFF\xFE\0\0S\0\0\0\x92\x21\0\0"s, "f"), "S→");
  EXPECT_EQ(decode_text("\xFF\xFE\x35\xD8\x00\xDF"s, "f"), "\U0001D700");
  EXPECT_EQ(decode_text("\x93x\x94 \x96 \x80", "f"), "“x” – €");
}

TEST(Decode, WhatIsNoTextIsNamed) {
  EXPECT_EQ(decoding_error("%PDF-1.4"), "f: error: the file is binary, not text: it is a PDF");
  EXPECT_EQ(decoding_error("ab\ncde\0fghi"s),
            "f:2:4: error: the file is binary, not text: it holds a NUL byte");
  EXPECT_NE(decoding_error("\xFF\xFEz\0z"s).find("UTF-16"), std::string::npos);
}

TEST(Text, PlainPunctuationKeepsColumns) {
  EXPECT_EQ(plain_punctuation("E′\u00A0⟶ “a” – ϵ∊Ɛ"), "E' → \"a\" - εεε");
}

TEST(Text, PrintableSpellsOutWhatSteersATerminal) {
  EXPECT_EQ(printable("a\x1b[0m\r\n\xC2\x9B\xFF"), "a\\x1b[0m\\x0d\n\\x9b\uFFFD");
  EXPECT_EQ(printable("\xED\xA0\x80"), "\uFFFD\uFFFD\uFFFD");
}

TEST(Text, ShortenCountsCharacters) {
  EXPECT_EQ(shorten("αβγ", 3), "αβγ");
  EXPECT_EQ(shorten("αβγδ", 3), "αβ…");
}

TEST(Text, NearestWordForgivesSlipsOnly) {
  const std::vector<std::string> keys{"accept", "reject", "class"};
  EXPECT_EQ(nearest_word("acept", keys), "accept");
  EXPECT_EQ(nearest_word("calss", keys), "class");
  EXPECT_EQ(nearest_word("banana", keys), std::nullopt);
}

}  // namespace
}  // namespace lrcheck
