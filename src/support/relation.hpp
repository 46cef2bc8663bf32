// A binary relation over 0..n-1, and the one routine that closes sets under it: DeRemer and
// Pennello's "digraph" (1982), without recursion.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/bitset.hpp"

namespace lrcheck {

struct Edge {
  std::uint32_t from;
  std::uint32_t to;
};

inline Edge edge(std::size_t from, std::size_t to) {
  return {static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to)};
}

/// Adjacency lists in one array. The successors of a node keep the order of `edges`.
class Relation {
 public:
  Relation() = default;
  Relation(std::size_t nodes, std::span<const Edge> edges);

  std::size_t size() const { return starts_.size() - 1; }
  std::span<const std::uint32_t> operator[](std::size_t node) const {
    return {targets_.data() + starts_[node], targets_.data() + starts_[node + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> targets_;
};

/// Strongly connected components. Edges lead only to components of the same or a lower number.
struct Components {
  std::vector<std::uint32_t> of;     ///< The component of each node.
  std::vector<std::uint32_t> order;  ///< All nodes, by rising component.
};

Components strong_components(const Relation& relation);

/// Makes sets[x] the union of sets[y] over all y that x reaches, itself included.
void close_sets(const Relation& relation, BitMatrix& sets);

}  // namespace lrcheck
