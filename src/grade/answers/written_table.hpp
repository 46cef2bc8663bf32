// An LR table as a student wrote it, brought to one form whatever its layout: ACTION and GOTO are
// joined, and a state that is reached by shifting `$` is folded into accept.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grade/answers/actions.hpp"

namespace lrcheck::grade {

struct WrittenCell {
  std::string text;  ///< As written.
  /// Whether it says to shift or to go to a state. `R5/S` names no target.
  bool moves = false;
  std::optional<std::size_t> target{};
  bool accepts = false;
  std::vector<RuleReference> reductions{};
  /// Why the cell is wrong whatever the right one holds; empty for most.
  std::string defect{};
  bool unread = false;
};

/// By column: one symbol, or a lookahead of several terminals.
using WrittenRow = std::map<Tokens, WrittenCell>;

struct WrittenTable {
  StateNames names;
  std::vector<WrittenRow> rows;  ///< By state.
  Numbering numbering;
  /// What is wrong with each entry that belongs to no cell.
  std::vector<std::string> strays;
};

/// The readings of a table with `k` tokens of lookahead, nearly always one. Throws InputError where
/// there is none.
std::vector<WrittenTable> read_lr_table(const Source& answer, const Vocabulary& vocabulary,
                                        unsigned k);

}  // namespace lrcheck::grade
