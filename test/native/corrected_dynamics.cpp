#include "dynamics/corrected_dynamics.h"

#include <cmath>

#include "check.h"
#include "each_isa.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "plain_graph.h"
#include "solvers/rounding.h"

using namespace replique;

namespace {

// Belief propagation with a message for each ordered pair, of which the corrected step is the limit
// for large graphs. Returns each vertex's logarithmic odds, less a constant.
std::vector<double> beliefs(const test::PlainGraph& plain, double p, double size, int steps) {
  const std::size_t n = plain.order;
  std::vector<double> heard(n * n);  // [i * n + j]: what i has heard from j
  std::vector<double> fields(n);
  for (int step = 0; step <= steps; ++step) {
    double low = -60;
    double high = 60;
    for (int halving = 0; halving < 40; ++halving) {
      const double middle = (low + high) / 2;
      double total = 0;
      for (const double field : fields) total += 1 / (1 + std::exp(middle - field));
      (total > size ? low : high) = middle;
    }
    std::vector<double> next(n * n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        const double share = 1 / (1 + std::exp(low - fields[j] + heard[j * n + i]));
        if (i != j) next[i * n + j] = std::log(1 + share * (plain.edge(i, j) / p - 1));
      }
    }
    heard = std::move(next);
    for (std::size_t i = 0; i < n; ++i) {
      fields[i] = 0;
      for (std::size_t j = 0; j < n; ++j) fields[i] += heard[i * n + j];
    }
  }
  return fields;
}

}  // namespace

TEST(theCorrectedStepFollowsBeliefPropagation) {
  constexpr Vertex kOrder = 800;
  constexpr int kSteps = 3;
  Random random(1);
  for (const double density : {0.25, 0.5, 0.9}) {
    const test::PlainGraph plain(kOrder, density, random);
    const Graph graph = plain.build();
    const double size = 0.7 * detectableSize(graph);
    const std::vector<double> expected = beliefs(plain, graph.density(), size, kSteps);
    test::forEachIsa([&] {
      ResidualMatrix matrix(graph, Control());
      CorrectedDynamics dynamics(matrix);
      dynamics.restart(size);
      for (int step = 0; step < kSteps; ++step) dynamics.step(Control());
      // Both are known only up to a constant, so differences between neighbours are compared.
      double errors = 0;
      double squares = 0;
      for (Vertex v = 1; v < kOrder; ++v) {
        const double difference = expected[v] - expected[v - 1];
        errors += std::pow(dynamics.payoffs()[v] - dynamics.payoffs()[v - 1] - difference, 2);
        squares += difference * difference;
      }
      CHECK(std::sqrt(errors / squares) < 0.1);
    });
  }
}

TEST(theCorrectedDynamicsFindCliquesThatTheDegreesDoNotShow) {
  constexpr Vertex kOrder = 6000;
  int byDegrees = 0;
  for (const double density : {0.01, 0.2, 0.5, 0.9, 0.99}) {
    const double detectable = detectableSize(randomGraph(kOrder, density, 1, 0, Control()));
    // In the densest graph, cliques of the detectable size are there by chance.
    const auto planted = Vertex((density < 0.95 ? 1.4 : 2) * detectable + 6);
    const Graph graph = randomGraph(kOrder, density, 1, planted, Control());
    const Rounding rounding(graph);
    ResidualMatrix matrix(graph, Control());
    CorrectedDynamics dynamics(matrix);
    dynamics.restart(1.3 * detectable);
    std::size_t best = rounding.round(dynamics.payoffs(), Control()).size();
    byDegrees += best >= planted;
    for (int step = 0; step < 10; ++step) {
      dynamics.step(Control());
      const std::vector<Vertex> clique = rounding.round(dynamics.payoffs(), Control());
      CHECK(isClique(graph, clique));
      best = std::max(best, clique.size());
    }
    // Its pool is also too large to peel, so the rounding leaves the last few to a local search.
    CHECK(best >= (density < 0.95 ? 1 : 0.95) * planted);
  }
  CHECK(byDegrees <= 2);
}
