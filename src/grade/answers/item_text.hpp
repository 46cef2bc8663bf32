// The small parts of a collection of item sets: one item, and one transition.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grade/answers/vocabulary.hpp"

namespace lrcheck::grade {

/// Where the first nonterminal with an arrow after it starts, or npos.
std::size_t find_item(std::string_view text, const Vocabulary& vocabulary);

/// `A -> a . A | . b, a/b`
struct ItemGroup {
  /// Empty for `S' -> S $ .`, which is past the end of the automaton.
  std::vector<ItemId> items;
  std::vector<Tokens> lookaheads;
};

/// Takes the items that open `text`. None where they are no items of the grammar; `text` then moves
/// on to the next item.
std::optional<ItemGroup> take_items(std::string_view& text, const Vocabulary& vocabulary,
                                    unsigned k);

/// States are keys, and empty where the text does not name them.
struct WrittenEdge {
  std::string from;
  SymbolId symbol = kNoSymbol;
  std::string to{};
};

/// Takes `goto(I0, a)` off `text`.
std::optional<WrittenEdge> take_goto(std::string_view& text, const Vocabulary& vocabulary);

/// Takes a whole transition off `text`: `I0 --a--> I3`, `0 a 3`, `on a go to 3`, `a: 3`.
std::optional<WrittenEdge> take_edge(std::string_view& text, const Vocabulary& vocabulary);

}  // namespace lrcheck::grade
