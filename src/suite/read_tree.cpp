#include "suite/read_tree.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/text.hpp"

namespace lrcheck {
namespace {

struct Piece {
  enum class Kind { open, close, name };
  Kind kind;
  std::string typed{};
  std::string bare{};  // Without its quotes.
};

/// The end of the quoted name that starts `text`, or 0 if none does.
std::size_t quoted_length(std::string_view text) {
  if (text[0] != '"' && text[0] != '\'') return 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == text[0] && at > 1) return at + 1;
    if (text[0] == '\'' && at > 1 && is_space(text[at])) break;
    if (text[at] == '\\') ++at;
  }
  return 0;
}

std::string unquoted(std::string_view text) {
  std::string bare;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) bare += text[text[at] == '\\' ? ++at : at];
  return bare;
}

std::vector<Piece> pieces_of(std::string_view text) {
  const bool head_first = !text.starts_with('(') && !text.starts_with('[');
  const std::size_t first_bracket = text.find_first_of("([");
  const std::string_view brackets =
      first_bracket != std::string_view::npos && text[first_bracket] == '[' ? "[]" : "()";
  const std::string ends = std::string(brackets) + " \t\n";
  std::vector<Piece> pieces;
  for (; !text.empty(); text = trim(text)) {
    std::size_t length = 1;
    if (text[0] == brackets[0]) {
      pieces.insert(pieces.end() - (head_first && !pieces.empty() ? 1 : 0), {Piece::Kind::open});
    } else if (text[0] == brackets[1]) {
      pieces.push_back({Piece::Kind::close});
    } else {
      const std::size_t quoted = quoted_length(text);
      length = quoted > 0 ? quoted : std::min(text.find_first_of(ends), text.size());
      const std::string typed(text.substr(0, length));
      pieces.push_back({Piece::Kind::name, typed, quoted > 0 ? unquoted(typed) : typed});
    }
    text.remove_prefix(length);
  }
  return pieces;
}

struct OpenNode {
  SymbolId head;
  std::vector<SymbolId> children{};
  std::string text{};
};

}  // namespace

WrittenTree read_tree(const Grammar& grammar, std::string_view text) {
  const std::vector<Piece> pieces = pieces_of(trim(text));
  WrittenTree tree;
  std::vector<OpenNode> open;
  const auto fault = [](std::string why) { return WrittenTree{{}, std::move(why)}; };
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    if (open.empty() && (i > 0 || piece.kind != Piece::Kind::open)) break;
    if (piece.kind == Piece::Kind::open) {
      const std::string name = ++i < pieces.size() ? pieces[i].bare : "";
      const auto head = grammar.find_nonterminal(name);
      if (!head) return fault(fmt::format("`{}` heads a node, and is no nonterminal", name));
      if (!open.empty()) {
        open.back().children.push_back(*head);
        open.back().text += " " + name;
      }
      open.push_back({*head});
    } else if (piece.kind == Piece::Kind::name) {
      auto terminal = grammar.find_terminal(piece.typed);
      if (!terminal) terminal = grammar.find_terminal(piece.bare);
      if (!terminal && piece.typed == "ε") continue;
      if (!terminal) return fault(fmt::format("the leaf `{}` is no terminal", piece.typed));
      open.back().children.push_back(*terminal);
      open.back().text += " " + piece.typed;
    } else {
      const OpenNode& node = open.back();
      const auto rules = grammar.rules_of(node.head);
      const auto rule = std::find_if(rules.begin(), rules.end(), [&](RuleId each) {
        const SymbolSpan body = grammar.body(each);
        return std::equal(body.begin(), body.end(), node.children.begin(), node.children.end());
      });
      if (rule == rules.end()) {
        return fault(fmt::format("the grammar has no rule {} ->{}", grammar.name(node.head),
                                 node.text.empty() ? " ε" : node.text));
      }
      tree.analysis.push_back(*rule);
      open.pop_back();
      if (open.empty() && i + 1 == pieces.size()) return tree;
    }
  }
  return fault("its brackets do not make one tree; the form is (E (E id) + (E id))");
}

}  // namespace lrcheck
