// A table of text, and its forms. Users' text stays text in each of them.
#pragma once

#include <string>
#include <vector>

namespace lrcheck {

struct GridCell {
  enum class Mark { none, conflict, resolved };
  std::string text;
  Mark mark = Mark::none;
  std::string note{};  ///< Why it is marked.
};

struct Grid {
  std::string title{};
  std::vector<std::string> header{};
  std::vector<std::vector<GridCell>> rows{};
};

/// Aligned columns.
std::string grid_text(const Grid& grid);
/// Opens rightly in a spreadsheet, and runs no formula there.
std::string grid_csv(const Grid& grid);
std::string grid_markdown(const Grid& grid);
std::string grid_latex(const Grid& grid);

/// One line of text as Markdown that shows just that text, in a table's cell too.
std::string markdown_text(std::string_view text);

}  // namespace lrcheck
