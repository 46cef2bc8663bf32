// Text to rows of cells, under one guess at its layout. Nothing here knows what the cells mean.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

struct SheetCell {
  std::string text;  ///< Never empty.
  /// The columns that it covers: of characters in aligned text, else of fields.
  std::size_t start = 0;
  std::size_t end = 0;
};

struct SheetRow {
  std::size_t line = 0;          ///< From 0.
  std::vector<SheetCell> cells;  ///< At least one.
  bool after_gap = false;        ///< Whether a blank line stands before it.
};

using Sheet = std::vector<SheetRow>;

struct Layout {
  enum class Kind : std::uint8_t {
    delimited,  ///< CSV and TSV, with quotes as RFC 4180 has them.
    piped,      ///< Markdown, and tables drawn with lines.
    phrases,    ///< Aligned, with two spaces or more between cells.
    words,      ///< Aligned, where one space may part two cells.
  };
  Kind kind = Kind::phrases;
  char separator = ',';
  std::size_t tab_stop = 8;

  bool aligned() const { return kind >= Kind::phrases; }
};

/// The layouts that `text` could be in, those with separators first.
std::vector<Layout> likely_layouts(std::string_view text);

Sheet split_sheet(std::string_view text, const Layout& layout, const Vocabulary& vocabulary);

/// `text` without Markdown's marks of bold, italics and code, where those are not symbols.
std::string without_emphasis(std::string_view text, const Vocabulary& vocabulary);

/// The heading that `cell` stands under or is nearest to. There is at least one, in rising order.
std::size_t nearest_heading(std::span<const SheetCell> headings, const SheetCell& cell);

}  // namespace lrcheck::grade
