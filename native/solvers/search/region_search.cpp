#include "solvers/search/region_search.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "graph/ranking.h"
#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

// Of a sparse graph's many small regions, few are worth a second visit.
constexpr double kListedHomeChance = 1.0 / 16;
constexpr double kMatrixHomeChance = 14.0 / 16;
// A walk gets this many times the work of copying its region.
constexpr Work kWalkPerCopy = 3;
constexpr Work kWalkSetup = 3000;
// Regions take the place of four narrow walks.
constexpr double kClaim = 4;
constexpr double kGuidedClaim = 2;
constexpr double kFirstGuidedClaim = 20;
// Regions are as likely as not to suit if a vertex conflicts with one in this many of the others.
constexpr double kDoubtfulFixed = 14;
constexpr double kFixingWork = 4;
constexpr double kNever = 1e18;
// A guided region lies around one of so many vertices of highest payoff.
constexpr std::size_t kGuidedCentres = 64;

// Unlike Graph::induced, it takes no time in proportion to the whole graph's order.
Graph smallSubgraph(const Graph& graph, std::span<const Vertex> kept, const Control& control) {
  BitMatrix bits(Vertex(kept.size()));
  std::vector<double> weights;
  Pacer pacer(control);
  for (Vertex i = 0; i < kept.size(); ++i) {
    const auto list = graph.lists()[kept[i]];
    pacer.spend(list.size() + kept.size());
    auto next = list.begin();
    for (Vertex j = 0; j < kept.size(); ++j) {
      while (next != list.end() && *next < kept[j]) ++next;
      if (next != list.end() && *next == kept[j]) bits.set(i, j);
    }
    weights.push_back(graph.weight(kept[i]));
  }
  const Graph subgraph = Graph::fromBits(std::move(bits), control);
  return graph.weighted() ? subgraph.withWeights(weights) : subgraph;
}

Work copyWork(const Graph& graph, std::span<const Vertex> region) {
  const Work arena = 3 * region.size() * ceilDiv(region.size(), 64);
  if (graph.layout() == Layout::Bits) return arena + Work(graph.inducedCost(region.size()));
  Work work = arena;
  for (const Vertex v : region) work += 100 + 2 * (region.size() + graph.degree(v));
  return work;
}

// The walks have a smaller graph whole.
bool suitsRegions(const Graph& graph) { return graph.order() > kMaxNarrowOrder; }

class RegionStrategy final : public LaneStrategy {
 public:
  RegionStrategy(Board& board, bool guided)
      : LaneStrategy(board, guided ? kGuidedClaim : kClaim,
                     guided ? Manner::Alone : Manner::Follows),
        guided_(guided) {}

  double claim() const override {
    if (!guided_) return LaneStrategy::claim();
    if (board_.payoffsPosted == 0) return 0;
    // Its best chance is the first region, which is worth more than all the others.
    const double firstVisit = (1 + kWalkPerCopy) * board_.graph.inducedCost(kMaxNarrowOrder);
    return double(spent()) < firstVisit ? kFirstGuidedClaim : LaneStrategy::claim();
  }
  // In a nearly complete graph it takes many vertices to fix a region, and little is left to
  // choose.
  double promise() const override { return fade(1 / conflictPart(), kDoubtfulFixed); }
  // Only for the first region, which would otherwise hold up everything that is cheaper.
  Work entryFee() const override {
    const Graph& graph = board_.graph;
    if (started_ || graph.layout() == Layout::Sparse) return 0;
    const double fixing = kFixingWork * (graph.order() - kMaxNarrowOrder) / conflictPart();
    return Work(std::min(fixing + graph.inducedCost(kMaxNarrowOrder), kNever));
  }

 private:
  double conflictPart() const {
    return (board_.problem.meanConflicts() + 1) / board_.graph.order();
  }

  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& /*control*/) override {
    started_ = true;
    return std::make_unique<RegionSearch>(board_.graph, seed, guided_ ? &board_ : nullptr);
  }

  bool guided_;
  bool started_ = false;
};

}  // namespace

std::unique_ptr<Strategy> regionStrategy(Board& board) {
  return suitsRegions(board.graph) ? std::make_unique<RegionStrategy>(board, false) : nullptr;
}

std::unique_ptr<Strategy> guidedRegionStrategy(Board& board) {
  return suitsRegions(board.graph) ? std::make_unique<RegionStrategy>(board, true) : nullptr;
}

void RegionSearch::adopt(std::span<const Vertex> clique, const Control& /*control*/) {
  home_.assign(clique.begin(), clique.end());
  homeWeight_ = weightOf(graph_, home_);
  homeIsNew_ = true;
  workLeft_ = 0;
}

// In a sparse graph, the end of a random edge: large cliques lie among the high degrees.
Vertex RegionSearch::firstVertex() {
  if (graph_.layout() != Layout::Sparse || graph_.edgeCount() == 0) {
    return random_.below(graph_.order());
  }
  return graph_.lists().targets[random_.next() % graph_.lists().entries()];
}

Work RegionSearch::chooseRegion(bool fromHome, const Control& control) {
  std::vector<Vertex> pool;
  if (fromHome) pool = home_;
  const auto takeFrom = [&](std::vector<Vertex>& vertices) {
    std::swap(vertices[random_.below(Vertex(vertices.size()))], vertices.back());
    fixed_.push_back(vertices.back());
    vertices.pop_back();
  };
  fixed_.clear();
  region_.clear();
  if (pool.empty()) {
    fixed_.push_back(firstVertex());
  } else {
    takeFrom(pool);
  }
  NeighbourReader(graph_, control).forEach(fixed_[0], [&](Vertex v) { region_.push_back(v); });

  Pacer pacer(control);
  pacer.spend(region_.size());
  while (region_.size() > kMaxNarrowOrder) {
    if (pool.empty()) {
      fixed_.push_back(region_[random_.below(Vertex(region_.size()))]);
    } else {
      takeFrom(pool);
    }
    pacer.spend(region_.size());
    std::erase_if(region_, [&](Vertex v) { return !graph_.hasEdge(fixed_.back(), v); });
  }
  return 200 + 4 * pacer.spent();
}

// New payoffs get one region with no fixed vertex, since the best vertex may well be a wrong one.
Work RegionSearch::chooseGuidedRegion(const Control& control) {
  const auto payoffOf = [&](Vertex v) { return guide_->payoffs[v]; };
  const Vertex order = graph_.order();
  fixed_.clear();
  if (std::exchange(payoffsSeen_, guide_->payoffsPosted) < guide_->payoffsPosted) {
    region_ =
        bestOf(order, std::identity(), std::min(kMaxNarrowOrder, order / 4), payoffOf, control);
  } else {
    const auto centres = bestOf(order, std::identity(), kGuidedCentres, payoffOf, control);
    fixed_.push_back(centres.empty() ? 0 : centres[random_.below(Vertex(centres.size()))]);
    std::vector<Vertex> around;
    NeighbourReader(graph_, control).forEach(fixed_[0], [&](Vertex v) { around.push_back(v); });
    const auto at = [&](Vertex i) { return around[i]; };
    region_ = bestOf(around.size(), at, std::min(kMaxNarrowOrder, order / 4), payoffOf, control);
  }
  std::sort(region_.begin(), region_.end());
  return 2 * rankingWork(order, region_.size());
}

Work RegionSearch::enterRegion(const Control& control) {
  search_.reset();
  const bool isNew = std::exchange(homeIsNew_, false);
  const bool listed = graph_.layout() == Layout::Sparse;
  const bool fromHome =
      isNew || random_.uniform() < (listed ? kListedHomeChance : kMatrixHomeChance);
  Work work = guide_ ? chooseGuidedRegion(control) : chooseRegion(fromHome, control);
  if (region_.empty()) return work;

  work += copyWork(graph_, region_) + kWalkSetup;
  arena_.emplace(
      listed ? smallSubgraph(graph_, region_, control) : graph_.induced(region_, control), control);
  const auto tactics = tacticsFor(graph_);
  tactic_ = isNew || random_.below(2) ? bestTactic_ : random_.below(Vertex(tactics.size()));
  search_ = swapSearch(*arena_, tactics[tactic_].tactic, random_.next());
  // Other walks start afresh, so that home moves on when one of them finds its equal.
  if (isNew) {
    std::vector<Vertex> start;
    for (const Vertex v : home_) {
      const auto place = std::lower_bound(region_.begin(), region_.end(), v);
      if (place != region_.end() && *place == v) start.push_back(Vertex(place - region_.begin()));
    }
    search_->adopt(start, control);
  }
  workLeft_ = kWalkPerCopy * work;
  return work;
}

Searcher::Slice RegionSearch::advance(Work work, const Control& control) {
  if (workLeft_ == 0) return {enterRegion(control), 0, {}};
  Slice slice = search_->advance(std::min(work, workLeft_), control);
  workLeft_ -= std::min(workLeft_, slice.work);
  if (slice.found.empty()) return slice;
  for (Vertex& v : slice.found) v = region_[v];
  slice.found.insert(slice.found.end(), fixed_.begin(), fixed_.end());
  if (guide_) {
    // A guided region leaves out some of the vertices that could join.
    slice.found = greedyClique(graph_, slice.found);
    slice.work += graph_.order() / 2;
  }
  if (const double weight = weightOf(graph_, slice.found); weight >= homeWeight_) {
    if (weight > homeWeight_) bestTactic_ = tactic_;
    home_ = slice.found;
    homeWeight_ = weight;
  }
  return slice;
}

}  // namespace replique
