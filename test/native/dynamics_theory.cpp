#include <algorithm>
#include <cmath>
#include <numeric>

#include "check.h"
#include "dynamics/graph_payoff.h"
#include "dynamics/population.h"
#include "dynamics/spectrum.h"
#include "each_isa.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "plain_graph.h"

using namespace replique;
using test::PlainGraph;

namespace {

DynamicsParams dynamicsOf(Imitation imitation) {
  DynamicsParams params;
  params.imitation = imitation;
  params.table = {-20, 2, {}};
  for (int i = 0; i <= 4096; ++i) params.table.values.push_back(std::atan(-20 + 22.0 * i / 4096));
  return params;
}

constexpr Imitation kImitations[] = {Imitation::Linear, Imitation::Exponential,
                                     Imitation::Tabulated};

std::vector<double> payoffsOf(const PlainGraph& graph, double alpha, std::span<const float> x) {
  const double total = std::accumulate(x.begin(), x.end(), 0.0);
  std::vector<double> payoffs(graph.order);
  for (Vertex u = 0; u < graph.order; ++u) {
    for (Vertex v = 0; v < graph.order; ++v) {
      payoffs[u] += (u == v ? alpha : graph.edge(u, v)) * x[v] / total;
    }
  }
  return payoffs;
}

double objectiveOf(const PlainGraph& graph, double alpha, std::span<const float> x) {
  return std::inner_product(x.begin(), x.end(), payoffsOf(graph, alpha, x).begin(), 0.0) /
         std::accumulate(x.begin(), x.end(), 0.0);
}

Buffer<float> randomStart(Vertex order, double scale, Random& random) {
  Buffer<float> x = paddedVector<float>(order);
  for (Vertex v = 0; v < order; ++v) x[v] = float(scale * (0.1 + random.uniform()));
  return x;
}

}  // namespace

TEST(aStepIsEquationA1OrA2) {
  Random random(1);
  const Control control;
  const PlainGraph plain(50, 0.5, random);
  GraphPayoff game(plain.build(), 0.5);
  for (const Imitation imitation : {Imitation::Linear, Imitation::Exponential}) {
    DynamicsParams params = dynamicsOf(imitation);
    params.kappa = 7;
    params.adaptive = false;
    Population<float> population(params, control);
    population.reset(game, randomStart(plain.order, 1, random));
    for (int step = 0; step < 5; ++step) {
      std::vector<double> next = payoffsOf(plain, 0.5, population.shares());
      for (Vertex v = 0; v < plain.order; ++v) {
        next[v] = population.shares()[v] *
                  (imitation == Imitation::Linear ? next[v] : std::exp(7 * next[v]));
      }
      const double total = std::accumulate(next.begin(), next.end(), 0.0);
      CHECK(population.step());
      for (Vertex v = 0; v < plain.order; ++v) {
        CHECK(std::abs(population.shares()[v] * total / next[v] - 1) < 1e-5);
      }
    }
  }
}

TEST(theSimplexIsInvariantAndTheObjectiveNeverFalls) {
  Random random(2);
  const Control control;
  test::forEachIsa([&] {
    for (int trial = 0; trial < 45; ++trial) {
      const PlainGraph plain(10 + random.below(60), test::kDensities[trial % 5], random);
      const double alpha = 0.9 - 8 * random.uniform();
      const DynamicsParams params = dynamicsOf(kImitations[trial % 3]);
      GraphPayoff game(plain.build(), alpha);
      Population<float> population(params, control);
      Buffer<float> start = randomStart(plain.order, 1, random);
      start[3] = 0;
      population.reset(game, std::move(start));
      const double first = objectiveOf(plain, alpha, population.shares());
      double last = first;
      for (int step = 0; step < 40 && population.step(); ++step) {
        const auto x = population.shares();
        CHECK(x[3] == 0 && *std::min_element(x.begin(), x.end()) >= 0);
        CHECK(std::abs(std::accumulate(x.begin(), x.end(), 0.0) - 1) < 1e-6);
        const double objective = objectiveOf(plain, alpha, x);
        CHECK(objective > last - 1e-8);
        CHECK(std::abs(objective - population.objective()) < 1e-6);
        last = objective;
      }
      CHECK(last > first);
    }
  });
}

TEST(aMaximalCliqueIsStableExactlyWhenTheorem4Says) {
  Random random(3);
  const Control control;
  for (int trial = 0; trial < 90; ++trial) {
    const PlainGraph plain(30, 0.3 + 0.5 * random.uniform(), random);
    const Graph graph = plain.build();
    const std::vector<Vertex> clique = greedyClique(graph, std::vector{random.below(30)});
    int gamma = -1000;  // equation 6.6
    for (Vertex v = 0; v < plain.order; ++v) {
      if (std::binary_search(clique.begin(), clique.end(), v)) continue;
      int degree = 0;
      for (const Vertex u : clique) degree += plain.edge(u, v);
      gamma = std::max(gamma, degree - int(clique.size()) + 1);
    }
    for (const double side : {-0.3, 0.3}) {
      const DynamicsParams params = dynamicsOf(kImitations[trial % 3]);
      GraphPayoff game(graph, gamma + side);
      Buffer<float> start = randomStart(plain.order, 1e-4, random);
      for (const Vertex v : clique) start[v] += 1;
      Population<float> population(params, control);
      population.reset(game, std::move(start));
      for (int step = 0; step < 3000 && population.step();) ++step;
      double outside = 1;
      for (const Vertex v : clique) outside -= population.shares()[v];
      CHECK(side > 0 ? outside < 1e-5 : outside > 2e-3);
    }
  }
}

TEST(theConcavityLimitIsTheKnownEigenvalue) {
  // The complement of the d-cube has eigenvalue d - 1, and a random graph 2 √(n q (1 - q)).
  Random random(4);
  const Control control;
  GraphPayoff cube(hammingGraph(9, 2, control), 0);
  CHECK(std::abs(concavityLimit(cube, random, control).alpha + 8) < 0.01);
  GraphPayoff half(randomGraph(900, 0.5, 1, 0, control), 0);
  CHECK(std::abs(concavityLimit(half, random, control).alpha + 30) < 2);
}
