#include "verify/explain/tree_parts.hpp"

#include <algorithm>

#include "verify/explain/site.hpp"

namespace lrcheck::explain {
namespace {

bool holds(const Tree& tree, std::size_t ancestor, std::size_t node) {
  return ancestor <= node && node < ancestor + tree[ancestor].size;
}

/// The leaf of the token at `position`, or `tree.size()`.
std::size_t leaf_at(const Grammar& grammar, const Tree& tree, std::size_t position) {
  const auto found = std::find_if(tree.begin(), tree.end(), [&](const TreeNode& node) {
    return node.first == position && grammar.is_terminal(node.symbol);
  });
  return static_cast<std::size_t>(found - tree.begin());
}

/// The node that the reduction after the first `reduced` makes.
std::size_t reduced_node(const Grammar& grammar, const Tree& tree, std::size_t reduced) {
  std::vector<std::size_t> inner_before{0};
  for (const TreeNode& node : tree) {
    inner_before.push_back(inner_before.back() + (grammar.is_terminal(node.symbol) ? 0 : 1));
  }
  // Of the nonterminals up to the end of a subtree, all but its root's ancestors are made by then.
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const std::size_t made = inner_before[i + tree[i].size] - tree[i].depth;
    if (!grammar.is_terminal(tree[i].symbol) && made == reduced + 1) return i;
  }
  return tree.size();
}

TreePart marked_tree(const Grammar& grammar, const ConflictSide& side) {
  TreePart part{tree_of(grammar, side.analysis)};
  part.open.resize(part.tree.size());
  part.marked = side.reduction ? reduced_node(grammar, part.tree, side.reduced)
                               : leaf_at(grammar, part.tree, side.spot);
  return part;
}

/// Opens the nonterminals from the root down to `node`.
void open_path(const Grammar& grammar, TreePart& part, std::size_t node) {
  for (std::size_t i = part.root; i <= node && i < part.tree.size(); ++i) {
    if (holds(part.tree, i, node) && !grammar.is_terminal(part.tree[i].symbol)) part.open[i] = true;
  }
}

/// A preorder of symbols and rules fixes a tree, so the two differ only between their common start
/// and their common end.
std::size_t common_root(const Tree& one, const Tree& other) {
  const auto same = [](const TreeNode& a, const TreeNode& b) {
    return a.symbol == b.symbol && a.rule == b.rule;
  };
  const auto start = static_cast<std::size_t>(
      std::mismatch(one.begin(), one.end(), other.begin(), other.end(), same).first - one.begin());
  const auto end = static_cast<std::size_t>(
      std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend(), same).first -
      one.rbegin());
  for (std::size_t root = start; root > 0; --root) {
    const std::size_t after = one.size() - root - one[root].size;
    if (holds(one, root, start) && after <= end &&
        after == other.size() - root - other[root].size) {
      return root;
    }
  }
  return 0;
}

/// A number for each subtree, which is the same for equal subtrees over the same tokens.
std::vector<Index> subtree_numbers(const Tree& tree, lr::Interner<Index>& numbers) {
  std::vector<Index> result(tree.size());
  for (std::size_t i = tree.size(); i-- > 0;) {
    std::vector<Index> key{to_index(ord(tree[i].symbol)), to_index(ord(tree[i].rule)),
                           tree[i].first};
    for (std::size_t child = i + 1; child < i + tree[i].size; child += tree[child].size) {
      key.push_back(result[child]);
    }
    result[i] = numbers.intern(key).id;
  }
  return result;
}

}  // namespace

std::array<TreePart, 2> differing_parts(const Grammar& grammar, const ConflictSide& one,
                                        const ConflictSide& other) {
  std::array parts{marked_tree(grammar, one), marked_tree(grammar, other)};
  const std::size_t root = common_root(parts[0].tree, parts[1].tree);
  lr::Interner<Index> interner;
  const std::array numbers{subtree_numbers(parts[0].tree, interner),
                           subtree_numbers(parts[1].tree, interner)};
  for (const std::size_t side : {0U, 1U}) {
    TreePart& part = parts[side];
    std::vector<bool> shared(interner.size());
    for (const Index number : numbers[1 - side]) shared[number] = true;
    part.root = root;
    for (std::size_t i = root; holds(part.tree, root, i); ++i) {
      part.open[i] = i == root || !shared[numbers[side][i]];
    }
    open_path(grammar, part, part.marked);
  }
  return parts;
}

TreePart part_near_spot(const Grammar& grammar, const ConflictSide& side, std::size_t tokens) {
  TreePart part = marked_tree(grammar, side);
  std::vector<std::size_t> shown{part.marked};
  for (std::size_t at = side.spot; at < std::min(side.spot + tokens, side.input.size()); ++at) {
    shown.push_back(leaf_at(grammar, part.tree, at));
  }
  for (std::size_t i = 0; i < part.tree.size(); ++i) {
    if (!grammar.is_terminal(part.tree[i].symbol) && holds(part.tree, i, shown.front()) &&
        holds(part.tree, i, shown.back())) {
      part.root = i;
    }
  }
  part.open[part.root] = true;
  for (const std::size_t node : shown) open_path(grammar, part, node);
  return part;
}

}  // namespace lrcheck::explain
