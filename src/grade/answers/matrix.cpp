// Finding headers and rows in a sheet, and choosing among the guesses at its layout.
#include "grade/answers/matrix.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>
#include <re2/re2.h>

#include "grade/answers/sheet.hpp"
#include "grade/faults.hpp"
#include "support/text.hpp"

namespace lrcheck::grade {
namespace {

/// Which heading a cell of aligned text belongs to, where it stands under none.
enum class Leaning { nearest, left, right };

/// What a heading over the labels is, where it could name a column: `S` may mean "state".
enum class Corner { lacking, named };

bool is_caption(std::string_view text) {
  return is_among(text, {"state", "states", "action", "actions", "goto", "gotos", "go to", "note",
                         "notes", "comment", "comments", "items", "kernel"});
}

bool is_placeholder(std::string_view text) {
  return text.find_first_not_of("-_.*") == std::string_view::npos ||
         is_among(text, {"error", "err", "blank", "null", "~", "∅", "·", "n/a", "sync", "synch"});
}

bool is_prose(const SheetRow& row) {
  static const RE2 word("[A-Za-z]{3}");
  return std::ranges::any_of(
      row.cells, [](const SheetCell& cell) { return RE2::PartialMatch(cell.text, word); });
}

/// Reads one sheet in one orientation. Within it, rows and columns are those of the sheet.
class SheetReader {
 public:
  SheetReader(const MatrixShape& shape, bool aligned, bool turned, Leaning leaning, Corner corner)
      : shape_(shape), aligned_(aligned), turned_(turned), leaning_(leaning), corner_(corner) {}

  Matrix read(const Sheet& sheet) {
    const SheetRow* above = nullptr;
    for (const SheetRow& row : sheet) {
      may_restart_ = may_restart_ || row.after_gap;
      read_row(row, above);
      above = &row;
    }
    return std::move(matrix_);
  }

  /// Whether the reading rested on the guess at the corner.
  bool guessed_corner() const { return guessed_corner_; }

 private:
  struct Placed {
    std::vector<MatrixEntry> entries;
    std::vector<MatrixEntry> unread;
  };

  bool is_heading(std::string_view text) const {
    return turned_ ? shape_.is_row(text) : shape_.is_column(text);
  }
  bool is_label(std::string_view text) const {
    return turned_ ? shape_.is_column(text) : shape_.is_row(text);
  }

  void read_row(const SheetRow& row, const SheetRow* above) {
    std::span<const SheetCell> cells = row.cells;
    if (headings_.empty()) {
      take_header(row, above);
      return;
    }
    // The caption of a group of rows, such as ACTION beside the terminals of a turned table.
    if (cells.size() > 1 && is_caption(cells[0].text) && is_label(cells[1].text) &&
        cells[1].start < headings_[0].start) {
      cells = cells.subspan(1);
    }
    if (label_.empty() && is_label(cells[0].text)) settle_corner(cells[0]);
    const bool labelled = cells[0].start < headings_[0].start &&
                          (is_label(cells[0].text) || cells[0].end <= headings_[0].start);
    const bool known = labelled && is_label(cells[0].text);
    const std::string label = labelled ? cells[0].text : label_;
    Placed placed = place(label, cells.subspan(labelled ? 1 : 0), !labelled || known);
    const bool clean = placed.unread.empty() && !label.empty();
    // A header of `A` and `S` reads as accept and shift too.
    const bool goes_on =
        clean && (known || (!labelled && !may_restart_ && (cells.size() < 2 || !header_of(row))));
    if (!goes_on && (may_restart_ || !known) && take_header(row, above)) return;
    if (known ? is_aside(row, placed)
              : placed.entries.empty() && !looks_like_row(cells, labelled)) {
      may_restart_ = true;
      return;
    }
    if (known && !turned_) matrix_.rows.push_back(label);
    if (known) label_ = label;
    may_restart_ = false;
    std::ranges::move(placed.entries, std::back_inserter(matrix_.entries));
    std::ranges::move(placed.unread, std::back_inserter(matrix_.unread));
  }

  /// Whether a row that opens with a label is a note, or one of a list of items or rules.
  bool is_aside(const SheetRow& row, const Placed& placed) const {
    static const RE2 item("(?:->|→).*[.•·]");
    const bool after_table = may_restart_ && !label_.empty();
    if (placed.entries.empty()) {
      return after_table ? !placed.unread.empty() : placed.unread.size() > 1 && is_prose(row);
    }
    return after_table && std::ranges::any_of(placed.unread, [](const MatrixEntry& entry) {
             return RE2::PartialMatch(entry.text, item);
           });
  }

  /// Whether a row whose label means nothing would be one of the table's under a better label.
  bool looks_like_row(std::span<const SheetCell> cells, bool labelled) const {
    if (!labelled || label_.empty()) return false;
    const Placed placed = place(label_, cells.subspan(1), true);
    return !placed.entries.empty() && placed.unread.empty();
  }

  /// The headings of a row that could be a header.
  std::optional<std::vector<SheetCell>> header_of(const SheetRow& row) const {
    const auto first = std::ranges::find_if(
        row.cells, [&](const SheetCell& cell) { return is_heading(cell.text); });
    constexpr std::ptrdiff_t kLongestCorner = 4;
    if (first == row.cells.end() || first - row.cells.begin() > kLongestCorner) return {};
    std::ptrdiff_t balance = 0;
    for (auto cell = first; cell != row.cells.end(); ++cell) {
      balance += is_heading(cell->text) ? 1 : is_caption(cell->text) ? 0 : -1;
    }
    if (balance <= 0) return {};
    return std::vector(first, row.cells.end());
  }

  bool take_header(const SheetRow& row, const SheetRow* above) {
    auto headings = header_of(row);
    if (!headings) return false;
    headings_ = std::move(*headings);
    // A lone ACTION column has its heading in the upper line of a header of two.
    if (above != nullptr && above->cells.size() > 1 && !turned_) {
      const auto action = std::ranges::find_if(above->cells, [&](const SheetCell& cell) {
        return is_caption(cell.text) && is_heading(cell.text) && cell.end < headings_[0].end &&
               cell.end <= headings_[0].start;
      });
      const auto next = action == above->cells.end() ? action : action + 1;
      if (next != above->cells.end() && nearest_heading(headings_, *next) * 2 <= headings_.size() &&
          (aligned_ || next->start == headings_[0].start)) {
        headings_.insert(headings_.begin(), *action);
      }
    }
    if (turned_) {
      for (const SheetCell& heading : headings_) {
        if (is_heading(heading.text)) matrix_.rows.push_back(heading.text);
      }
    }
    label_.clear();
    may_restart_ = true;
    return true;
  }

  /// Where the first heading stands over the labels, it is a corner such as `S` for "state", or the
  /// header lacks its corner.
  void settle_corner(const SheetCell& label) {
    if (headings_.size() < 2 || headings_[0].start > label.start || headings_[0].end <= label.start)
      return;
    // `State 1` is the corner and a heading, one space apart.
    if (const std::size_t space = headings_[0].text.rfind(' ');
        aligned_ && space != std::string::npos) {
      headings_[0].start += space + 1;
      headings_[0].text.erase(0, space + 1);
      return;
    }
    const bool repeated = std::ranges::count(headings_, headings_[0].text, &SheetCell::text) > 1;
    if (repeated || is_caption(headings_[0].text) || corner_ == Corner::named) {
      headings_.erase(headings_.begin());
      return;
    }
    guessed_corner_ = true;
    for (SheetCell& heading : headings_) {
      heading.start += label.end - label.start;
      heading.end += label.end - label.start;
    }
  }

  std::optional<std::size_t> heading_over(const SheetCell& cell) const {
    const std::size_t nearest = nearest_heading(headings_, cell);
    const SheetCell& heading = headings_[nearest];
    if (heading.start < cell.end && cell.start < heading.end) return nearest;
    if (!aligned_) return std::nullopt;
    if (leaning_ == Leaning::left && heading.start > cell.start && nearest > 0) return nearest - 1;
    if (leaning_ == Leaning::right && heading.start < cell.start) {
      return std::min(nearest + 1, headings_.size() - 1);
    }
    return nearest;
  }

  Placed place(const std::string& label, std::span<const SheetCell> cells, bool known) const {
    Placed placed;
    const bool full = aligned_ && cells.size() == headings_.size();
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const auto under = full ? i : heading_over(cells[i]);
      const bool crowded = under && under == std::exchange(last, under);
      const std::string heading = under && !crowded ? headings_[*under].text : "";
      const bool headed = !heading.empty() && is_heading(heading);
      if (!headed && is_caption(heading)) continue;
      MatrixEntry entry{turned_ ? heading : label, turned_ ? label : heading, cells[i].text};
      if (known && !label.empty() && headed &&
          shape_.is_entry(entry.row, entry.column, entry.text)) {
        placed.entries.push_back(std::move(entry));
      } else if (!is_placeholder(entry.text)) {
        placed.unread.push_back(std::move(entry));
      }
    }
    return placed;
  }

  const MatrixShape& shape_;
  bool aligned_;
  bool turned_;
  Leaning leaning_;
  Corner corner_;
  bool guessed_corner_ = false;
  Matrix matrix_;
  std::vector<SheetCell> headings_;
  /// Of the last row under these headings. A row without one goes on with it.
  std::string label_;
  /// Whether the table has been broken off, or not begun, so that a header may come.
  bool may_restart_ = true;
};

/// Moves a column that is headed "state" to the front, where it is not there.
void put_labels_first(Sheet& sheet, const Vocabulary& vocabulary) {
  const auto is_corner = [&](const SheetCell& cell) {
    return is_among(cell.text, {"state"}) && !vocabulary.symbol(cell.text);
  };
  const auto header = std::ranges::find_if(
      sheet, [&](const SheetRow& row) { return std::ranges::any_of(row.cells, is_corner); });
  if (header == sheet.end() || header->cells[0].start > 0 || is_corner(header->cells[0])) return;
  const std::size_t column = std::ranges::find_if(header->cells, is_corner)->start;
  for (SheetRow& row : sheet) {
    for (SheetCell& cell : row.cells) {
      cell.start = cell.start == column ? 0 : cell.start + 1;
      cell.end = cell.start + 1;
    }
    std::ranges::sort(row.cells, {}, &SheetCell::start);
  }
}

/// Lines such as `ACTION[0, a] = s3`.
Matrix read_listed(std::string_view text, const MatrixShape& shape) {
  static const RE2 form(R"(\s*\w*\s*[\[(]\s*(\S+?)\s*,\s*(\S+?)\s*[\])]\s*[=:]\s*(.*\S)\s*)");
  Matrix matrix;
  for (const std::string_view line : split_lines(text)) {
    MatrixEntry entry;
    if (!RE2::FullMatch(line, form, &entry.row, &entry.column, &entry.text)) continue;
    if (shape.is_row(entry.row) && shape.is_column(entry.column) &&
        shape.is_entry(entry.row, entry.column, entry.text)) {
      matrix.rows.push_back(entry.row);
      matrix.entries.push_back(std::move(entry));
    } else if (!is_placeholder(entry.text)) {
      matrix.unread.push_back(std::move(entry));
    }
  }
  return matrix;
}

/// The readings that make sense of the most cells, and those that make sense of the most text. The
/// first count favours cutting a cell in two, and the second running two together.
class BestReadings {
 public:
  void add(const Matrix& matrix) {
    if (matrix.entries.empty()) return;
    std::ptrdiff_t characters = 0;
    for (const MatrixEntry& entry : matrix.entries) {
      characters += std::ssize(entry.text) - std::ranges::count(entry.text, ' ');
    }
    by_cells_.add(matrix, 2 * std::ssize(matrix.entries) - std::ssize(matrix.unread));
    by_text_.add(matrix, 2 * characters - std::ssize(matrix.unread));
  }

  /// Whether one has read all, and has an entry for every second of `rows`.
  bool is_clean(std::size_t rows) const {
    const auto& best = by_cells_.matrices;
    return !best.empty() && best[0].unread.empty() && best[0].entries.size() * 2 >= rows;
  }

  std::vector<Matrix> all() && {
    for (Matrix& matrix : by_text_.matrices) {
      if (!std::ranges::count(by_cells_.matrices, matrix))
        by_cells_.matrices.push_back(std::move(matrix));
    }
    return std::move(by_cells_.matrices);
  }

 private:
  struct Leaders {
    std::vector<Matrix> matrices;
    std::ptrdiff_t merit = 0;

    void add(const Matrix& matrix, std::ptrdiff_t its_merit) {
      if (matrices.empty() || its_merit > merit) {
        matrices.clear();
        merit = its_merit;
      }
      if (its_merit == merit && !std::ranges::count(matrices, matrix)) matrices.push_back(matrix);
    }
  };

  Leaders by_cells_;
  Leaders by_text_;
};

}  // namespace

std::vector<Matrix> read_matrix(std::string_view text, const Vocabulary& vocabulary,
                                const MatrixShape& shape) {
  BestReadings best;
  for (const Layout& layout : likely_layouts(text)) {
    Sheet sheet = split_sheet(text, layout, vocabulary);
    if (layout.kind == Layout::Kind::delimited) put_labels_first(sheet, vocabulary);
    for (const bool turned : {false, true}) {
      if (turned && !shape.may_turn) continue;
      for (const Leaning leaning : {Leaning::nearest, Leaning::left, Leaning::right}) {
        SheetReader reader(shape, layout.aligned(), turned, leaning, Corner::lacking);
        const Matrix matrix = reader.read(sheet);
        best.add(matrix);
        if (reader.guessed_corner()) {
          best.add(
              SheetReader(shape, layout.aligned(), turned, leaning, Corner::named).read(sheet));
        }
        if (!layout.aligned() || (matrix.entries.empty() && matrix.unread.empty())) break;
      }
    }
    // Separators say where each cell belongs, however the text looks. Tabs may only align it.
    if (!layout.aligned() && layout.separator != '\t' && best.is_clean(sheet.size()))
      return std::move(best).all();
  }
  best.add(read_listed(text, shape));
  return std::move(best).all();
}

std::string unread_text(const MatrixEntry& entry, const MatrixShape& shape) {
  const std::string text = excerpt(entry.text);
  if (entry.row.empty() || entry.column.empty()) {
    return fmt::format("{}, in the row of {}, stands under no heading of its own", text,
                       excerpt(entry.row + entry.column));
  }
  if (!shape.is_row(entry.row) || !shape.is_column(entry.column)) {
    return fmt::format("{} stands at {}, which has no place in this table", text,
                       excerpt(shape.is_row(entry.row) ? entry.column : entry.row));
  }
  return fmt::format("{} on {}: {} cannot be read as an entry", excerpt(entry.row),
                     excerpt(entry.column), text);
}

}  // namespace lrcheck::grade
