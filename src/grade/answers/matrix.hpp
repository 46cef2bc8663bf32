// A table with labelled rows and columns, found in text of any layout: under a title, in several
// parts, with a header of two lines, turned on its side, or as a list of `M[A, a] = ...` lines.
//
// Each guess at the layout is tried, and those that make sense of the most cells are kept. No
// guess looks at the right answer, and a cell that none can read is reported, never dropped.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

struct MatrixShape {
  std::function<bool(std::string_view)> is_row;
  std::function<bool(std::string_view)> is_column;
  std::function<bool(std::string_view row, std::string_view column, std::string_view text)>
      is_entry;
  /// False where rows and columns bear the same labels.
  bool may_turn = true;
};

struct MatrixEntry {
  std::string row;
  std::string column;
  std::string text;
  bool operator==(const MatrixEntry&) const = default;
};

struct Matrix {
  std::vector<std::string> rows;  ///< Labels as written; one may come several times.
  std::vector<MatrixEntry> entries;
  /// Entries that cannot be read, or stand under a label that means nothing; a label may be empty.
  std::vector<MatrixEntry> unread;
  bool operator==(const Matrix&) const = default;
};

/// The best readings, which are several only where the layout leaves that open; none if there is no
/// table.
std::vector<Matrix> read_matrix(std::string_view text, const Vocabulary& vocabulary,
                                const MatrixShape& shape);

/// What is wrong with one of `Matrix::unread`.
std::string unread_text(const MatrixEntry& entry, const MatrixShape& shape);

}  // namespace lrcheck::grade
