#include "solvers/search/dynamics_promise.h"

#include <algorithm>
#include <cmath>

#include "dynamics/corrected_dynamics.h"

namespace replique {
namespace {

// The promise rises evenly between these ratios of the detectable clique to that of chance. At
// density ½ they are those of about 1,000 and 8,000 vertices.
constexpr double kHopelessRatio = 1.3;
constexpr double kFullRatio = 2.7;
// The vertices of the heaviest chance clique are about so many standard deviations above the mean.
constexpr double kChoosiness = 2;
constexpr int kHalvings = 24;

// The size k at which a random graph of this order and density expects one clique. By Stirling's
// formula, that is where n e / k = p^(-(k - 1) / 2).
double chanceSize(const Graph& graph) {
  const double order = graph.order();
  const double surprise = -std::log(clampedDensity(graph));
  double low = 1;
  double high = std::max(order, 1.0);
  for (int round = 0; round < kHalvings; ++round) {
    const double size = (low + high) / 2;
    const bool expected = 1 + std::log(order / size) > surprise * (size - 1) / 2;
    (expected ? low : high) = size;
  }
  return high;
}

// The standard deviation of the weights over their mean.
double weightSpread(const Graph& graph) {
  if (!graph.weighted()) return 0;
  double mean = 0;
  for (Vertex v = 0; v < graph.order(); ++v) mean += graph.weight(v) / graph.order();
  if (mean == 0) return 0;
  double squares = 0;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const double deviation = graph.weight(v) / mean - 1;
    squares += deviation * deviation;
  }
  return std::sqrt(squares / graph.order());
}

}  // namespace

double dynamicsPromise(const Graph& graph) {
  // In mean weights. A hidden clique has average vertices, but a search can pick heavy ones.
  const double byChance = chanceSize(graph) * (1 + kChoosiness * weightSpread(graph));
  const double ratio = detectableSize(graph) / byChance;
  return std::clamp((ratio - kHopelessRatio) / (kFullRatio - kHopelessRatio), 0.0, 1.0);
}

}  // namespace replique
