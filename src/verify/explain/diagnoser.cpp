#include "verify/explain/diagnoser.hpp"

#include <map>
#include <set>

namespace lrcheck::explain {
namespace {

/// Steps to be shared among some conflicts. Each may take several even shares of what is left,
/// since most need far less.
class Pool {
 public:
  Pool(std::uint64_t steps, std::uint64_t most_each, std::size_t conflicts)
      : steps_(steps), most_each_(most_each), waiting_(conflicts) {}

  std::uint64_t next_share() {
    constexpr std::uint64_t kShares = 8;
    const std::uint64_t even = steps_.left() / waiting_--;
    return std::min({most_each_, steps_.left(), reach::times(even, kShares)});
  }
  void charge(const Budget& budget) { steps_.spend(budget.spent()); }

 private:
  Budget steps_;
  std::uint64_t most_each_;
  std::size_t waiting_;
};

/// A pool holds this many of Limits::search.
constexpr std::uint64_t kSearchesInPool = 10;
/// A brief search takes this part of Limits::search at most, and never less than the second.
constexpr std::uint64_t kBriefPart = 20;
constexpr std::uint64_t kLeastPart = 500;

}  // namespace

Diagnoser::Diagnoser(Workbench& bench, Terrain& terrain, std::span<const Conflict> conflicts,
                     Scope scope)
    : bench_(bench),
      terrain_(terrain),
      conflicts_(conflicts),
      scope_(scope),
      findings_(conflicts.size()) {}

const Finding* Diagnoser::first_ambiguous() const {
  const auto found = std::find_if(findings_.begin(), findings_.end(),
                                  [](const Finding& finding) { return !finding.sides.empty(); });
  return found == findings_.end() ? nullptr : &*found;
}

std::vector<std::size_t> Diagnoser::open_conflicts() const {
  std::vector<std::size_t> open;
  if (scope_ == Scope::first_ambiguity && first_ambiguous() != nullptr) return open;
  for (std::size_t index = 0; index < findings_.size(); ++index) {
    if (findings_[index].is_open()) open.push_back(index);
  }
  return open;
}

void Diagnoser::compare_with_stronger_tables() {
  const LrTable& table = terrain_.graph.table();
  for (const ParserKind kind : {kSlr1, kLalr1}) {
    if (kind <= table.kind()) continue;
    bench_.ask_for(kind);  // It has the states of the table that is already built.
    const LrTable* stronger = bench_.lr_table(kind);
    if (stronger == nullptr) continue;
    std::set<std::pair<StateId, SymbolId>> remaining;
    for (const Conflict& conflict : stronger->conflicts()) {
      remaining.emplace(stronger->core(conflict.state), conflict.lookahead[0]);
    }
    for (const std::size_t index : open_conflicts()) {
      const Conflict& conflict = conflicts_[index];
      if (!remaining.contains({table.core(conflict.state), conflict.lookahead[0]})) {
        findings_[index].cured_by = kind;
      }
    }
  }
}

Terrain* Diagnoser::terrain_without_precedence() {
  if (!plain_ && scope_ == Scope::each_conflict && bench_.grammar().has_precedence()) {
    const LrTable* table = bench_.plain_lr_table(terrain_.graph.table().kind());
    if (table != nullptr) plain_ = std::make_unique<Terrain>(*table, bench_.shortest());
  }
  return plain_.get();
}

bool Diagnoser::search(std::size_t index, Budget& budget, bool heed_precedence) {
  const ItemGraph& graph = terrain_.graph;
  Terrain& terrain = heed_precedence ? terrain_ : *plain_;
  Conflict conflict = conflicts_[index];
  if (!heed_precedence) {
    const Tokens prefix = graph.best_prefix(*graph.kernel(conflict.state).begin());
    conflict.state = state_after(terrain.graph.table(), prefix);
  }
  Finding& finding = findings_[index];
  std::optional<Witness> witness = find_witness(terrain, conflict, budget);
  finding.search_cut_short = finding.search_cut_short || budget.exhausted();
  if (!witness) return true;
  Budget polish(std::min(budget.spent() + budget.left(), bench_.limits().search / kBriefPart));
  const Witness shorter = shorten_witness(terrain, conflict, *witness, polish);
  budget.spend(polish.spent());
  auto sides = parting_sides(graph.table(), conflicts_[index], shorter);
  if (!sides) return true;
  finding.sides = std::move(*sides);
  for (const ConflictSide& side : finding.sides) {
    const std::vector<Move> run = replay(graph.grammar(), side.input, side.analysis).value();
    if (!terrain_.choices.allow(side.input, run)) finding.against_precedence = true;
  }
  return scope_ == Scope::each_conflict;
}

void Diagnoser::search_briefly() {
  const std::uint64_t limit = bench_.limits().search;
  const std::vector<std::size_t> open = open_conflicts();
  Pool pool(reach::times(limit, kSearchesInPool), limit / kBriefPart, open.size());
  for (const std::size_t index : open) {
    Budget budget(std::max(pool.next_share(), limit / kLeastPart));
    if (!search(index, budget, true)) return;
    pool.charge(budget);
  }
}

void Diagnoser::prove_by_lookahead(unsigned most) {
  const std::uint64_t limit = bench_.limits().search;
  const std::vector<std::size_t> open = open_conflicts();
  Pool pool(reach::times(limit, kSearchesInPool), limit, open.size());
  LookaheadProver prover(terrain_.graph);
  for (const std::size_t index : open) {
    Budget budget(std::max(pool.next_share(), limit / kLeastPart));
    Finding& finding = findings_[index];
    finding.lookahead = prover.prove(conflicts_[index], most, budget);
    finding.lookahead_cut_short = budget.exhausted();
    pool.charge(budget);
    if (const std::optional<unsigned> k = finding.lookahead.settled_by) {
      finding.cured_by = *k == 1 && terrain_.graph.table().kind() < kIelr1 ? kIelr1 : lr_k(*k);
    }
  }
}

// Conflicts over the same rules mostly fare alike, so each failure halves what the next one gets.
void Diagnoser::search_at_length() {
  const std::uint64_t limit = bench_.limits().search;
  const std::vector<std::size_t> open = open_conflicts();
  Pool pool(reach::times(limit, kSearchesInPool), limit, open.size());
  std::map<std::vector<RuleId>, unsigned> failures;
  for (const std::size_t index : open) {
    unsigned& failed = failures[conflicts_[index].rules];
    const std::uint64_t share = std::min(pool.next_share(), limit >> std::min(failed, 10U));
    Finding& finding = findings_[index];
    if (finding.search_cut_short) {
      finding.search_cut_short = false;
      Budget budget(share);
      if (!search(index, budget, true)) return;
      pool.charge(budget);
    }
    if (finding.is_open() && terrain_without_precedence() != nullptr) {
      Budget budget(finding.search_cut_short ? share / 4 : share);
      search(index, budget, false);
      pool.charge(budget);
    }
    if (finding.is_open() && finding.search_cut_short) ++failed;
  }
}

}  // namespace lrcheck::explain
