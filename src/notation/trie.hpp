// Finds which of many strings start at a place in a text, in time linear in the longest match.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <string_view>
#include <vector>

#include "support/text.hpp"

namespace lrcheck {

class Trie {
 public:
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  struct Match {
    std::size_t end = 0;
    std::uint32_t value = kNone;
    explicit operator bool() const { return value != kNone; }
  };

  /// A key keeps its first value. The empty key is never found.
  void add(std::string_view key, std::uint32_t value = 0);

  /// Calls `visit(Match)` for each key that `text` has at `offset`, the shortest first.
  template <class Visit>
  void each_match(std::string_view text, std::size_t offset, Visit visit) const {
    if (offset >= text.size()) return;
    std::uint32_t node = roots_[static_cast<unsigned char>(text[offset])];
    while (node != 0) {
      ++offset;
      if (nodes_[node].value != kNone) visit(Match{offset, nodes_[node].value});
      if (offset == text.size()) return;
      node = child(node, text[offset]);
    }
  }

  Match longest_match(std::string_view text, std::size_t offset) const {
    Match longest{offset};
    each_match(text, offset, [&](Match match) { longest = match; });
    return longest;
  }

  bool contains(std::string_view key) const {
    const Match match = longest_match(key, 0);
    return match && match.end == key.size();
  }

  /// Cuts `text`, from `offset` up to white space or its end, into keys, each as long as the rest
  /// allows. Where that cannot be done, cuts as much of it as can be.
  std::vector<Match> cut_word(std::string_view text, std::size_t offset) const;

 private:
  /// Node 0 stands for none.
  struct Node {
    std::uint32_t first_child = 0;
    std::uint32_t next_sibling = 0;
    std::uint32_t value = kNone;
    char byte = 0;
  };

  std::uint32_t child(std::uint32_t parent, char byte) const {
    std::uint32_t node = nodes_[parent].first_child;
    while (node != 0 && nodes_[node].byte != byte) node = nodes_[node].next_sibling;
    return node;
  }

  std::array<std::uint32_t, 256> roots_{};
  std::vector<Node> nodes_{Node{}};
};

}  // namespace lrcheck
