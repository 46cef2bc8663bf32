// What an answer claims about a grammar's classes: `SLR(1)`, `LALR(1) but not SLR(1)`, `lr0: no`,
// `LR(0) has a conflict`, `none`. Reasons that follow "because" are passed over.
#pragma once

#include <string_view>
#include <vector>

#include "tables/kind.hpp"

namespace lrcheck::grade {

struct ClassClaim {
  ParserKind kind;
  bool holds = true;
};

struct WrittenClasses {
  std::vector<ClassClaim> claims;
  /// "none", or "not LR(k)".
  bool none = false;
  /// Each "yes" or "no" that names no class.
  std::vector<bool> bare;
  /// Whether it offers a choice: `LALR(1) or LR(1)`.
  bool hedges = false;
  /// Whether a class was taken as affirmed beside words that may deny it.
  bool doubtful = false;
};

WrittenClasses read_classes(std::string_view text);

}  // namespace lrcheck::grade
