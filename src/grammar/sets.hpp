// Nullable, FIRST and FOLLOW, over the useful rules. Sets hold terminals by id; ε is `nullable`.
#pragma once

#include "grammar/grammar.hpp"
#include "support/bitset.hpp"

namespace lrcheck {

class GrammarSets {
 public:
  explicit GrammarSets(const Grammar& grammar);

  bool nullable(SymbolId symbol) const { return nullable_[symbol]; }
  /// Of a terminal: itself.
  BitView first(SymbolId symbol) const { return first_[ord(symbol)]; }
  BitView follow(SymbolId symbol) const { return follow_[ord(symbol)]; }
  /// Adds FIRST of `symbols` to `into`, and says whether all of them are nullable.
  bool add_first(SymbolSpan symbols, BitRef into) const;

 private:
  IdVector<SymbolId, bool> nullable_;
  BitMatrix first_;
  BitMatrix follow_;
};

/// The members of a set of terminals, in rising order.
std::vector<SymbolId> symbols_in(BitView set);

}  // namespace lrcheck
