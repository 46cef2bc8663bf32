// The conflicts of a table as a student gives them: counted (`1 shift/reduce, 0 reduce/reduce`),
// listed (`state 4 on else: shift/reduce with rule 1`), or both. State numbers are the student's
// own, and are passed over.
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
};

struct WrittenConflicts {
  std::map<ConflictKind, std::uint64_t> counts;
  std::vector<WrittenConflict> listed;
  std::vector<std::string> unread;  ///< Lines that name a conflict at no place of the table.
};

/// Throws InputError where the answer neither counts nor lists any.
WrittenConflicts read_conflicts(const Source& answer, const Vocabulary& vocabulary,
                                ParserKind table);

}  // namespace lrcheck::grade
