#include "fuzz/draw/motifs.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "support/text.hpp"

namespace lrcheck::fuzz {
namespace {

/// A motif takes fewer letters than this leaves.
constexpr std::size_t kMostHostLetters = 32;

/// Conflicts that people write. A word is a rule, head first; `o` stands for a phrase of any
/// length.
constexpr std::array<std::string_view, 22> kIdioms{
    "SSoS Sa",           // A binary operator,
    "SSoS Sa SbSc",      // with brackets,
    "SSoSbS Sa",         // or a ternary one.
    "SoS SSb Sa",        // Prefix against postfix.
    "SoS SSbA SA Aa",    // Prefix against a binary operator that is layered.
    "SSS So",            // Juxtaposition.
    "SoS SoSbS Sa",      // The dangling else,
    "SoSA A AbS Sa",     // and with an optional part.
    "SSA SA AAo Ao",     // Lists of lists: to the left,
    "SAS SA AoA Ao",     // to the right,
    "SSaA SA AoaA Ao",   // and with one separator for both.
    "SAa A AaA",         // A list and then its own element,
    "SAa Aa AaA",        // also where it is never empty.
    "SAA A Ao",          // Two optional parts.
    "SaSa So",           // Brackets that also
    "SoSo S",            // open and close alike.
    "So SoS Soo",        // A special case of a list,
    "Sa SoS Soa",        // and of a prefix operator.
    "SS So",             // A cycle,
    "SSA So A",          // and one past an empty rule.
    "SASo Sa A",         // Hidden left recursion,
    "SBo Sa BAS A Ab"};  // and through a second rule.

// As in mutations.cpp, no expression draws twice, except within braces.
class Composer {
 public:
  Composer(Sketch& sketch, Dice& dice) : sketch_(sketch), dice_(dice) {}

  /// Gives the nonterminal that derives the motif.
  Letter compose() {
    root_ = sketch_.new_nonterminal();
    constexpr std::array kKinds{&Composer::add_cell, &Composer::add_idiom, &Composer::add_crossing};
    (this->*kKinds[dice_.weighted({9, 7, 4})])();
    return root_;
  }

 private:
  /// One cell with up to four reductions and perhaps a shift. The handles are ends of one prefix.
  void add_cell() {
    constexpr std::array<std::pair<std::size_t, bool>, 6> kCells{
        {{1, true}, {2, false}, {2, true}, {3, false}, {3, true}, {4, false}}};
    const auto [reductions, shifts] = kCells[dice_.weighted({7, 10, 4, 4, 1, 1})];
    const bool one_head = reductions > 1 && dice_.one_in(3);
    const std::vector<std::size_t> lengths = handle_lengths(reductions, one_head);
    const Phrase prefix = phrase(lengths.back() + dice_.weighted({4, 1, 1}));
    const Phrase token = !shifts && dice_.one_in(3) ? Phrase{} : Phrase{sketch_.new_terminal()};
    // Then the token follows each head only elsewhere, which fools LR(0) and SLR(1) alone.
    const bool elsewhere = dice_.one_in(8);
    Letter head = 0;
    for (const std::size_t length : lengths) {
      if (head == 0 || !one_head) head = sketch_.new_nonterminal();
      const std::size_t cut = prefix.size() - length;
      sketch_.add(head, prefix.substr(cut));
      if (elsewhere) sketch_.add(root_, sketch_.new_terminal() + (head + token));
      sketch_.add(root_, prefix.substr(0, cut) + head + (elsewhere ? phrase(1) : starting(token)));
    }
    // Bystanders, so that the cell does not always hold all the reductions of its state.
    for (std::size_t count = dice_.weighted({6, 1, 3}); count > 0; --count) {
      const std::size_t cut = prefix.size() - dice_.pick(lengths);
      const Letter bystander = named(prefix.substr(cut));
      sketch_.add(root_, prefix.substr(0, cut) + bystander + phrase(1));
    }
    if (!shifts) return;
    const bool by_head = dice_.one_in(3);
    sketch_.add(by_head ? head : root_,
                prefix.substr(by_head ? prefix.size() - lengths.back() : 0) + starting(token));
  }

  /// Rising. The rules of one head must differ.
  std::vector<std::size_t> handle_lengths(std::size_t count, bool distinct) {
    std::vector<std::size_t> lengths{dice_.one_in(4) ? 0 : length()};
    const bool equal = !distinct && dice_.one_in(2);
    while (lengths.size() < count) {
      lengths.push_back(lengths.back() + (equal ? 0 : 1 + dice_.weighted({4, 1, 1})));
    }
    return lengths;
  }

  void add_idiom() {
    std::map<char, Phrase> meanings{{'S', {root_}}, {'o', phrase(length())}};
    for (const std::string_view rule : split_words(dice_.pick(kIdioms))) {
      Phrase symbols;
      for (const char name : rule) {
        Phrase& meaning = meanings[name];
        if (meaning.empty()) meaning = name < 'a' ? Phrase{sketch_.new_nonterminal()} : phrase(1);
        symbols += meaning;
      }
      sketch_.add(symbols[0], symbols.substr(1));
    }
  }

  /// LR(1) and not LALR(1): two rivals swap lookaheads between two contexts. Bystanders, whose
  /// lookaheads are the same in both, tempt a generator that compares only a part of two states.
  void add_crossing() {
    const Phrase handle = phrase(dice_.one_in(2) ? 1 : length());
    const std::array<Phrase, 2> contexts{phrase(dice_.below(3)), phrase(1)};
    const std::array<Phrase, 3> tokens{phrase(dice_.below(2)), phrase(1), phrase(1)};
    const std::array<Letter, 2> rivals{named(handle), named(handle)};
    const bool swaps = !dice_.one_in(3);
    sketch_.add(root_, contexts[0] + rivals[0] + tokens[0]);
    sketch_.add(root_, contexts[0] + rivals[1] + tokens[1]);
    sketch_.add(root_, contexts[1] + rivals[0] + tokens[swaps ? 1 : 2]);
    sketch_.add(root_, contexts[1] + rivals[1] + tokens[0]);
    for (std::size_t count = dice_.weighted({1, 3, 1}); count > 0; --count) {
      const Phrase more = phrase(dice_.below(2));
      const Letter bystander = named(handle + more);
      // As the left corner of a rival it is in both contexts at the cost of one rule.
      sketch_.add(rivals[0], bystander + phrase(1));
    }
  }

  /// As often four or more as fewer.
  std::size_t length() {
    const std::size_t drawn = 1 + dice_.weighted({6, 2, 2, 2, 2, 2, 4});
    return drawn < 7 ? drawn : dice_.between(7, 12);
  }

  Letter named(Phrase body) {
    const Letter name = sketch_.new_nonterminal();
    sketch_.add(name, std::move(body));
    return name;
  }

  /// Of new symbols.
  Phrase phrase(std::size_t size) {
    Phrase symbols;
    while (symbols.size() < size) {
      const Letter terminal = sketch_.new_terminal();
      symbols += dice_.one_in(8) ? named({terminal}) : terminal;
    }
    return symbols;
  }

  /// A phrase whose sentences start with the token; nothing for the end of input.
  Phrase starting(const Phrase& token) {
    return token.empty() || !dice_.one_in(3) ? token : token + phrase(1);
  }

  Sketch& sketch_;
  Dice& dice_;
  Letter root_ = 0;
};

}  // namespace

Sketch with_motif(Sketch host, Dice& dice) {
  if (std::max(host.terminals, host.nonterminals) > kMostHostLetters) host = {};
  const std::size_t own_rules = host.rules.size();
  Phrase body{Composer(host, dice).compose()};
  if (own_rules == 0 && dice.one_in(2)) {
    host.start = body[0];
    return host;
  }
  for (std::size_t depth = dice.between(own_rules == 0 ? 0 : 1, 3); depth > 0; --depth) {
    body.insert(0, 1, host.new_terminal());
  }
  if (dice.one_in(2)) body += host.new_terminal();
  if (own_rules == 0) host.start = host.new_nonterminal();
  host.add(own_rules == 0 ? host.start : host.rules[dice.below(own_rules)].head, std::move(body));
  return host;
}

}  // namespace lrcheck::fuzz
