// The ways to make a grammar smaller. Each is a numbered family of edits, so that the shrinker can
// go through it lazily, and go on where it was after an edit has been kept.
#pragma once

#include <span>

#include "fuzz/sketch.hpp"

namespace lrcheck::fuzz {

struct EditFamily {
  /// How many edits there are of a tidy sketch.
  std::size_t (*count)(const Sketch&);
  /// Makes one of them. It may change nothing, or leave the sketch untidy or larger.
  void (*apply)(Sketch&, std::size_t);
};

/// Edits that take away rules or whole symbols. There are about as many as the grammar is long.
std::span<const EditFamily> bold_edits();
/// Edits within bodies, and of pairs of symbols. There are many more of them.
std::span<const EditFamily> fine_edits();

/// Fewer rules, then shorter bodies, fewer symbols and declarations, and a more natural order.
bool is_smaller(const Sketch& a, const Sketch& b);

}  // namespace lrcheck::fuzz
