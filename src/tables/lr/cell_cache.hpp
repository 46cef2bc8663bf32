// The cells of a table that a driver has used, ready to act on. It is a hash table, so that its
// size follows the cells that are used and not states times symbols.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "tables/lr/rows.hpp"
#include "tables/lr_table.hpp"

namespace lrcheck::lr {

class CellCache {
 public:
  struct Entry {
    std::uint64_t key = kVacant;
    Action action{};            ///< A goto is a shift.
    Index length = 0;           ///< Of a reduction's body.
    SymbolId head = kNoSymbol;  ///< Of a reduction.
  };

  /// Null if the cell is not here. The entry lasts until the next `put`.
  const Entry* find(StateId state, Index column) const {
    const std::uint64_t key = key_of(state, column);
    for (std::size_t at = home(key);; at = (at + 1) & (entries_.size() - 1)) {
      if (entries_[at].key == key) [[likely]] {
        return &entries_[at];
      }
      if (entries_[at].key == kVacant) return nullptr;
    }
  }

  const Entry& put(StateId state, Index column, Entry entry) {
    // A sparse table has few collisions, each of which would be a mispredicted branch.
    constexpr std::size_t kSparseness = 4;
    if (++used_ * kSparseness > entries_.size()) grow();
    entry.key = key_of(state, column);
    return place(entry);
  }

 private:
  static constexpr std::uint64_t kVacant = std::numeric_limits<std::uint64_t>::max();
  static constexpr unsigned kFirstBits = 6;

  static std::uint64_t key_of(StateId state, Index column) {
    return std::uint64_t{column} << 32U | ord(state);
  }
  std::size_t home(std::uint64_t key) const { return (key * kGoldenRatio) >> shift_; }
  const Entry& place(const Entry& entry) {
    std::size_t at = home(entry.key);
    while (entries_[at].key != kVacant && entries_[at].key != entry.key) {
      at = (at + 1) & (entries_.size() - 1);
    }
    return entries_[at] = entry;
  }
  void grow() {
    std::vector<Entry> former(2 * entries_.size());
    former.swap(entries_);
    --shift_;
    for (const Entry& entry : former) {
      if (entry.key != kVacant) place(entry);
    }
  }

  std::vector<Entry> entries_{std::size_t{1} << kFirstBits};
  unsigned shift_ = 64 - kFirstBits;
  std::size_t used_ = 0;
};

}  // namespace lrcheck::lr
