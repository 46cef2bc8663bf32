// Finds out, for the conflicts of one table, which of the four diagnoses holds.
//
// Cheap means come first: stronger tables that are at hand, a brief search for two trees, the proof
// by lookahead, and only then the long search. Each has one pool of steps for the whole table, so
// the work stays bounded however many conflicts there are.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "verify/explain/lookahead_proof.hpp"
#include "verify/explain/sides.hpp"

namespace lrcheck::explain {

struct Finding {
  /// Two, over one sentence, where the conflict is ambiguous.
  std::vector<ConflictSide> sides{};
  /// Whether the precedence declared elsewhere forbids one of their trees.
  bool against_precedence = false;
  std::optional<ParserKind> cured_by{};
  LookaheadVerdict lookahead{};
  bool lookahead_cut_short = false;
  bool search_cut_short = false;

  bool is_open() const { return sides.empty() && !cured_by; }
};

class Diagnoser {
 public:
  enum class Scope : std::uint8_t { each_conflict, first_ambiguity };

  /// `terrain` is of the table that has the conflicts.
  Diagnoser(Workbench& bench, Terrain& terrain, std::span<const Conflict> conflicts, Scope scope);

  void compare_with_stronger_tables();
  void search_briefly();
  void prove_by_lookahead(unsigned most);
  void search_at_length();

  const std::vector<Finding>& findings() const { return findings_; }
  /// Of the first conflict that has proved ambiguous, or null.
  const Finding* first_ambiguous() const;

 private:
  std::vector<std::size_t> open_conflicts() const;
  /// False where the scope is served.
  bool search(std::size_t index, Budget& budget, bool heed_precedence);
  Terrain* terrain_without_precedence();

  Workbench& bench_;
  Terrain& terrain_;
  std::span<const Conflict> conflicts_;
  Scope scope_;
  std::vector<Finding> findings_;
  std::unique_ptr<Terrain> plain_;
};

}  // namespace lrcheck::explain
