#include "solvers/rounding.h"

#include <algorithm>
#include <functional>

#include "dynamics/corrected_dynamics.h"
#include "graph/cliques.h"
#include "graph/ranking.h"
#include "solvers/proof/tree/orders.h"
#include "solvers/proof/tree/source.h"

namespace replique {
namespace {

// In multiples of the smallest clique that the dynamics can detect.
constexpr double kPoolFactor = 6.5;
constexpr std::size_t kLeastPool = 16;
constexpr std::size_t kLargestPeeledPool = 4096;

}  // namespace

Rounding::Rounding(const Graph& graph)
    : graph_(graph),
      pool_(std::min<std::size_t>(
          graph.order(), std::max(kLeastPool, std::size_t(kPoolFactor * detectableSize(graph))))),
      peels_(!graph.weighted() && pool_ <= kLargestPeeledPool && pool_ <= graph.order() / 2) {}

std::vector<Vertex> Rounding::round(std::span<const float> payoffs, const Control& control) const {
  const auto payoffOf = [&](Vertex v) { return payoffs[v]; };
  std::vector<Vertex> pool = bestOf(graph_.order(), std::identity(), pool_, payoffOf, control);
  if (!peels_ || pool.empty()) return greedyClique(graph_, pool);

  std::sort(pool.begin(), pool.end());
  const Subgraph matrix = wholeMatrix(FixedPoint(graph_.induced(pool, control)), control);
  std::vector<Vertex> order = smallestLastOrder(matrix, control);
  for (Vertex& v : order) v = pool[v];
  return greedyClique(graph_, order);
}

Work Rounding::work() const {
  const Work ranking = rankingWork(graph_.order(), pool_);
  if (peels_) return ranking + Work(graph_.inducedCost(pool_)) + pool_ * pool_ / 2;
  return ranking + greedyWork(graph_, std::size_t(detectableSize(graph_)));
}

}  // namespace replique
