// The conflicts of a table as a student gives them: counted (`1 shift/reduce, 0 reduce/reduce`),
// listed (`state 4 on else: shift/reduce with rule 1`), or both. State numbers are the student's
// own, and only tell one conflict from another.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grade/answers/actions.hpp"
#include "tables/kind.hpp"

namespace lrcheck::grade {

enum class ConflictKind : std::uint8_t { any, shift_reduce, reduce_reduce };

struct WrittenConflict {
  ConflictKind kind = ConflictKind::any;
  /// The lookahead; in a table without states, the row and the column.
  Tokens place;
  std::vector<RuleReference> rules{};
  /// Rules that are written out without a word on whether they shift or reduce.
  std::vector<RuleId> involved{};
  std::string state{};  ///< Empty where none is named.
  /// `4 conflicts, on + and *` lists one on each, and stands for 2 more at either of these places.
  std::vector<Tokens> other_places{};
  std::uint64_t times = 1;
};

struct WrittenConflicts {
  std::map<ConflictKind, std::uint64_t> counts;
  std::vector<WrittenConflict> listed;
  /// Rules that are said to be reduced in a conflict, on lines that name no place.
  std::vector<RuleReference> reduced;
  std::vector<std::string> unread;  ///< Lines that name a conflict at no place of the table.
};

/// Throws InputError where the answer neither counts nor lists any.
WrittenConflicts read_conflicts(const Source& answer, const Vocabulary& vocabulary,
                                ParserKind table);

}  // namespace lrcheck::grade
