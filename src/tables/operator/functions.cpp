// Precedence functions: f(a) and g(b) compare as a and b are related. Each is a node of a graph
// with an edge from the greater to the less, and both ways between equals. Its value is the longest
// path from it; a cycle with a strict edge rules the functions out.
#include <algorithm>

#include "tables/operator_table.hpp"

namespace lrcheck {
namespace {

constexpr std::uint32_t kUnseen = 0xFFFF'FFFF;

/// Node 2a is f(a), and 2a + 1 is g(a).
std::size_t f_node(std::size_t terminal) { return 2 * terminal; }
std::size_t g_node(std::size_t terminal) { return 2 * terminal + 1; }

std::string node_text(const Grammar& grammar, std::size_t node) {
  return (node % 2 == 0 ? "f(" : "g(") + grammar.name(make_id<SymbolId>(node / 2)) + ")";
}

/// A shortest cycle through the strict edge `first`.
std::string cycle_text(const Grammar& grammar, const Relation& all, const Relation& strict,
                       Edge first) {
  std::vector<std::uint32_t> came_from(all.size(), kUnseen);
  came_from[first.to] = first.from;
  std::vector<std::uint32_t> queue{first.to};
  for (std::size_t next = 0; came_from[first.from] == kUnseen; ++next) {
    const std::uint32_t node = queue[next];
    for (const std::uint32_t target : all[node]) {
      if (came_from[target] != kUnseen) continue;
      came_from[target] = node;
      queue.push_back(target);
    }
  }
  std::vector<std::uint32_t> cycle{first.from};
  do {
    cycle.push_back(came_from[cycle.back()]);
  } while (cycle.back() != first.from);

  std::string text = node_text(grammar, first.from);
  for (std::size_t i = cycle.size() - 1; i > 0; --i) {
    const std::span<const std::uint32_t> below = strict[cycle[i]];
    text += std::find(below.begin(), below.end(), cycle[i - 1]) != below.end() ? " > " : " = ";
    text += node_text(grammar, cycle[i - 1]);
  }
  return text;
}

}  // namespace

PrecedenceFunctions OperatorTable::functions() const {
  const std::size_t terminals = grammar_->terminal_count();
  std::vector<Edge> strict_edges;
  std::vector<Edge> edges;
  for (std::size_t a = 0; a < terminals; ++a) {
    const BitSet related = related_to(make_id<SymbolId>(a));
    for (const std::size_t b : related.view()) {
      const Relations held = relations(make_id<SymbolId>(a), make_id<SymbolId>(b));
      if (held.greater) strict_edges.push_back(edge(f_node(a), g_node(b)));
      if (held.less) strict_edges.push_back(edge(g_node(b), f_node(a)));
      if (held.equal) edges.push_back(edge(f_node(a), g_node(b)));
      if (held.equal) edges.push_back(edge(g_node(b), f_node(a)));
    }
  }
  edges.insert(edges.end(), strict_edges.begin(), strict_edges.end());
  const Relation all(2 * terminals, edges);
  const Relation strict(2 * terminals, strict_edges);
  const Components groups = strong_components(all);

  PrecedenceFunctions functions;
  std::vector<std::size_t> longest(all.size());
  for (const std::uint32_t node : groups.order) {
    const std::uint32_t group = groups.of[node];
    for (const std::uint32_t below : strict[node]) {
      if (groups.of[below] == group) {
        functions.cycle = cycle_text(*grammar_, all, strict, {node, below});
        return functions;
      }
      longest[group] = std::max(longest[group], longest[groups.of[below]] + 1);
    }
  }
  for (std::size_t terminal = 0; terminal < terminals; ++terminal) {
    functions.f.push_back(longest[groups.of[f_node(terminal)]]);
    functions.g.push_back(longest[groups.of[g_node(terminal)]]);
  }
  return functions;
}

}  // namespace lrcheck
