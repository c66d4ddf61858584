#include "solvers/search/group.h"

#include "solvers/search/ejection_search.h"
#include "solvers/search/region_search.h"
#include "symmetry/automorphisms.h"

namespace replique {
namespace {

constexpr Work kMostFinderWork = 50'000'000;
// A larger graph of orbits is searched by regions.
constexpr Vertex kMostWalkedOrbits = 8192;

}  // namespace

Group::Group(Graph graph, std::span<const Permutation> automorphisms)
    : graph_(std::move(graph)), examined_(true), automorphisms_(automorphisms) {}

Group::Group(std::shared_ptr<Group> parent, CliqueOrbits orbits, Work& work, const Control& control)
    : graph_(orbits.orbitGraph(parent->graph(), work, control)),
      parent_(std::move(parent)),
      orbits_(std::move(orbits)) {}

std::optional<CliqueOrbits> Group::drawOrbits(Random& random, Work& work, const Control& control) {
  if (!std::exchange(examined_, true)) {
    AutomorphismFinder finder(graph_, random.next());
    const Work end = work + kMostFinderWork;
    while (!finder.finished() && work < end) work += finder.step(control);
    if (finder.found() > 0) automorphisms_.emplace(finder.takeAutomorphisms());
  }
  if (!automorphisms_) return std::nullopt;
  work += automorphisms_->work();
  return CliqueOrbits(graph_, automorphisms_->next(random), random, work, control);
}

std::unique_ptr<Searcher> Group::newSearch(Random& random, Work& work, const Control& control) {
  if (graph_.layout() == Layout::SparseComplement && graph_.order() > kMaxNarrowOrder) {
    if (weights_.empty()) weights_ = wideSearchWeights(graph_);
    return std::make_unique<EjectionSearch>(ConflictView{graph_.lists(), weights_}, random.next());
  }
  if (graph_.order() > kMostWalkedOrbits)
    return std::make_unique<RegionSearch>(graph_, random.next());
  if (!arena_) work += Arena::workFor(graph_);
  const Arena& arena = arena_ ? *arena_ : arena_.emplace(graph_, control);
  // Most orbits weigh the same, so the tactics that ignore weights are often the quicker.
  const auto tactics = tacticsFor(random.below(2) ? graph_ : graph_.withoutWeights());
  return swapSearch(arena, tactics[random.below(Vertex(tactics.size()))].tactic, random.next());
}

std::size_t Group::bytes() const { return parent_ ? graph_.bytes() + parent_->bytes() : 0; }

void Group::rest() { arena_.reset(); }

std::vector<Vertex> Group::liftOnce(std::span<const Vertex> clique) const {
  return orbits_ ? orbits_->lift(clique) : std::vector(clique.begin(), clique.end());
}

std::vector<Vertex> Group::lift(std::vector<Vertex> clique) const {
  for (const Group* group = this; group->parent_; group = group->parent_.get()) {
    clique = group->liftOnce(clique);
  }
  return clique;
}

}  // namespace replique
