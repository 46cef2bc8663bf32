// Parse trees, flat so that neither walking nor freeing one recurses.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "grammar/parse_result.hpp"

namespace lrcheck {

/// Nodes lie in preorder. The first child of node i is i + 1, and its next sibling is i + size.
struct TreeNode {
  SymbolId symbol;
  RuleId rule;          ///< Of a nonterminal.
  std::uint32_t depth;  ///< The root's is 0.
  std::uint32_t size;   ///< Nodes in its subtree, itself included.
  std::uint32_t first;  ///< It covers the tokens from `first`, counted from 0,
  std::uint32_t last;   ///< up to and without `last`.
};

using Tree = std::vector<TreeNode>;

/// The tree of an analysis, rooted in the head of its last rule. The analysis must be sound, as one
/// that replays on the reference is; else this throws std::invalid_argument.
Tree tree_of(const Grammar& grammar, std::span<const RuleId> analysis);

/// The leaves, without `$`.
Tokens tokens_of(const Grammar& grammar, const Tree& tree);
/// The rules of the leftmost derivation.
std::vector<RuleId> leftmost_analysis(const Grammar& grammar, const Tree& tree);
/// The bottom-up analysis of a whole leftmost derivation.
Analysis analysis_from_leftmost(const Grammar& grammar, std::span<const RuleId> leftmost);

/// A name as a tree's text holds it: quoted if it has brackets, quotes or spaces.
std::string tree_name(const std::string& name);
/// On one line: (E (E id) + (E id)).
/// With `breaks`, which rise, a new line starts before each of those tokens.
std::string tree_text(const Grammar& grammar, const Tree& tree,
                      std::span<const std::size_t> breaks = {});
/// A node a line, with box-drawing branches.
std::string tree_outline(const Grammar& grammar, const Tree& tree);

}  // namespace lrcheck
