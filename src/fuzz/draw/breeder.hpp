// Draws the grammars of a campaign. Blind random grammars are nearly all ambiguous or trivial, so
// each lineage is bred towards one border between classes: it grows while it stays inside, is
// tightened, and is pushed to the edge or one step over. Later grammars vary these.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

#include "fuzz/textbook.hpp"

namespace lrcheck::fuzz {

/// Safe to share between threads.
class Breeder {
 public:
  /// The grammars are dealt round the tables, and each is aimed at the borders of its own.
  Breeder(std::uint64_t seed, std::vector<ParserKind> tables, bool precedence);

  ParserKind table(std::uint64_t index) const;
  /// Depends only on the index and on the arguments above.
  Specimen draw(std::uint64_t index);

 private:
  /// Breeding costs as much as testing several grammars, so each lineage gives kRounds of them.
  static constexpr std::size_t kLineages = 512;
  static constexpr std::size_t kRounds = 24;

  struct Lineage {
    std::optional<std::uint64_t> number;
    Sketch sketch;
    Rank rank = Rank::lr0;
  };

  Lineage lineage(std::uint64_t index);

  std::uint64_t seed_;
  std::vector<ParserKind> tables_;
  bool precedence_;
  std::mutex mutex_;
  std::vector<Lineage> recent_{kLineages};
};

}  // namespace lrcheck::fuzz
