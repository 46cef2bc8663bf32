// A small grammar in a form that is cheap to copy and to edit: a symbol is a byte. Drawing and
// shrinking go through thousands of these for each Grammar that is made.
#pragma once

#include <bitset>
#include <compare>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace lrcheck::fuzz {

/// 0 is `$`, terminals count from 1, and nonterminals from kFirstNonterminal.
using Letter = char8_t;
using Phrase = std::u8string;

inline constexpr std::size_t kFirstNonterminal = 128;
/// Terminals by letter, or nonterminals by `slot`.
using LetterSet = std::bitset<kFirstNonterminal>;

constexpr bool is_terminal(Letter letter) { return letter < kFirstNonterminal; }
/// The place of a nonterminal among its kind, from 0.
constexpr std::size_t slot(Letter nonterminal) { return nonterminal - kFirstNonterminal; }
constexpr Letter nonterminal_at(std::size_t slot) {
  return static_cast<Letter>(kFirstNonterminal + slot);
}
/// The members of a set of terminals, in rising order.
Phrase letters_in(const LetterSet& terminals);

struct SketchRule {
  Letter head;
  Phrase body;
  Letter precedence = 0;  ///< The terminal after %prec, or 0.
  auto operator<=>(const SketchRule&) const = default;
};

struct PrecedenceLevel {
  Associativity associativity;
  Phrase terminals;
  auto operator<=>(const PrecedenceLevel&) const = default;
};

struct Sketch {
  Letter start = nonterminal_at(0);
  std::vector<SketchRule> rules{};
  std::vector<PrecedenceLevel> levels{};  ///< Loosest first.
  /// Inputs that go with the grammar, and follow its terminals through every edit.
  std::vector<Phrase> inputs{};
  /// Letters in use. `tidy` counts them; the two functions below keep them right.
  std::size_t terminals = 0;
  std::size_t nonterminals = 0;

  Letter new_terminal() { return static_cast<Letter>(++terminals); }
  Letter new_nonterminal() { return nonterminal_at(nonterminals++); }
  void add(Letter head, Phrase body) { rules.push_back({head, std::move(body)}); }
  /// Puts `to` for `from` in every body, and in the inputs if both are of terminals.
  void substitute(Letter from, const Phrase& to);
  /// Makes two symbols one: `to` takes the place of `from`, and if it is a nonterminal its rules.
  void merge(Letter from, Letter to);
  /// The total length of the bodies.
  std::size_t length() const;

  auto operator<=>(const Sketch&) const = default;
};

/// S -> a, which any generator can take.
Sketch simplest_sketch();

/// Drops useless and repeated rules, on which tools rightly differ, and numbers the symbols as they
/// come, so that grammars which differ only in names become equal. False if no sentence is left.
bool tidy(Sketch& sketch);

/// Of a tidy sketch. Its start symbol is S, other nonterminals are A, B, ..., and terminals a, b,
/// ...; the id of a terminal is its letter.
Grammar to_grammar(const Sketch& sketch);
SymbolId to_symbol(const Sketch& sketch, Letter letter);
Tokens to_tokens(const Phrase& input);
Phrase to_phrase(const Tokens& input);

/// Tidy. None if the grammar is too large, or has `$` in a body. The inputs hold only terminals.
std::optional<Sketch> to_sketch(const Grammar& grammar, const std::vector<Tokens>& inputs);

}  // namespace lrcheck::fuzz
