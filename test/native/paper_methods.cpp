#include <cmath>

#include "check.h"
#include "each_isa.h"
#include "graph/generators.h"
#include "plain_graph.h"
#include "solvers/paper/schedule.h"
#include "solvers/solve.h"

using namespace replique;

namespace {

// The four columns of the paper's tables.
SolveParams column(int number) {
  SolveParams params;
  params.method = number % 4 < 2 ? Method::Replicator : Method::Annealed;
  params.paper.dynamics.imitation = number % 2 ? Imitation::Exponential : Imitation::Linear;
  return params;
}

// From 10^-13 to 10^13.
Graph farApartWeights(const Graph& graph, Random& random) {
  std::vector<double> weights(graph.order());
  for (double& weight : weights) weight = std::pow(10, random.below(2601) / 100.0 - 13);
  return graph.withWeights(weights);
}

}  // namespace

TEST(thePapersMethodsConvergeToMaximalCliques) {
  Random random(1);
  test::forEachIsa([&] {
    for (int trial = 0; trial < 120; ++trial) {
      const test::PlainGraph plain(1 + random.below(90), test::kDensities[trial % 5], random);
      Graph graph = plain.build();
      if (trial % 3 == 0) {
        std::vector<double> weights(plain.order);
        for (double& weight : weights) weight = 1 + random.below(20);
        graph = graph.withWeights(weights);
      }
      SolveParams params = column(trial);
      if (trial % 7 == 0) params.paper.schedule = Schedule::Literal;
      const SolveResult result = solveClique(graph, params, Control());
      CHECK(plain.isMaximalClique(result.vertices));
      CHECK(result.stopReason != StopReason::WorkLimit);
    }
  });
}

TEST(thePapersMethodsIgnoreTheNumberOfThreads) {
  const Control one(1);
  for (const Graph& graph :
       {randomGraph(2100, 0.5, 1, 0, one), randomGraph(20000, 0.9995, 1, 0, one)}) {
    for (const unsigned restarts : {0, 3}) {
      SolveParams params = column(3);
      params.paper.restarts = restarts;
      params.paper.levels = 6;
      const SolveResult alone = solveClique(graph, params, one);
      const SolveResult shared = solveClique(graph, params, Control(3));
      CHECK(alone.vertices == shared.vertices);
      CHECK(alone.products == shared.products);
    }
  }
}

TEST(annealingLeavesTheBarycenterOfARegularGraph) {
  test::forEachIsa([] {
    for (const unsigned bits : {8, 10, 12}) {
      const Graph graph = hammingGraph(bits, 2, Control());
      CHECK(solveClique(graph, column(3), Control()).vertices.size() == graph.order() / 2);
    }
  });
}

TEST(theWeightedDynamicsPreferTheHeavierClique) {
  // A triangle beside an edge.
  const Graph graph = graphFromEdges(5, std::vector<Vertex>{0, 1, 1, 2, 0, 2, 3, 4}, Control());
  for (int number = 0; number < 4; ++number) {
    const auto weightWith = [&](double edgeWeight) {
      const std::vector weights{1.0, 1.0, 1.0, edgeWeight, edgeWeight};
      return solveClique(graph.withWeights(weights), column(number), Control()).weight;
    };
    CHECK(weightWith(1) == 3);
    CHECK(weightWith(10) == 20);
  }
}

TEST(anIterationLimitStillGivesAMaximalClique) {
  Random random(2);
  const test::PlainGraph plain(120, 0.7, random);
  for (int number = 0; number < 4; ++number) {
    SolveParams params = column(number);
    params.paper.dynamics.maxIterations = 3;
    const SolveResult result = solveClique(plain.build(), params, Control());
    CHECK(plain.isMaximalClique(result.vertices));
    CHECK(result.iterations == 3 && result.stopReason == StopReason::WorkLimit);
  }
}

TEST(usingUpTheIterationsIsNeverCalledConvergence) {
  Random random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const Graph graph = farApartWeights(randomGraph(30, 0.5, trial, 0, Control()), random);
    SolveParams params = column(trial);
    const std::uint64_t limit = params.paper.dynamics.maxIterations.emplace(1 + random.below(300));
    const SolveResult result = solveClique(graph, params, Control());
    if (!result.optimal)
      CHECK((result.iterations == limit) == (result.stopReason == StopReason::WorkLimit));
  }
}

TEST(theReplicatorDoesNotStallOnWeightsThatAreFarApart) {
  test::forEachIsa([] {
    Random random(4);
    for (int trial = 0; trial < 200; ++trial) {
      const test::PlainGraph plain(2 + random.below(90), test::kDensities[trial % 5], random);
      SolveParams params = column(trial % 2);
      // Some ten times what any of these takes.
      params.paper.dynamics.maxIterations = 50'000;
      const SolveResult result =
          solveClique(farApartWeights(plain.build(), random), params, Control());
      CHECK(plain.isMaximalClique(result.vertices));
      CHECK(result.stopReason != StopReason::WorkLimit);
    }
  });
}

TEST(theLiteralScheduleFollowsEquations67To610) {
  CHECK(largestCliqueFor(9) == 4 && largestCliqueFor(10) == 5 && largestCliqueFor(14) == 5);
  CHECK(largestCliqueFor(65536ULL * 65535 / 4) == 46341);

  // 28 vertices and 210 edges: q = 5/9, and c = 21.
  const Graph graph = johnsonGraph(8, 2, 4, Control());
  const auto gamma = [](double m) {
    return 1 - 4 * m / 9 - std::sqrt(m * 20 / 81) * std::pow(0.01, 0.5 / (28 - m));
  };
  const std::vector<double> levels = literalSchedule(graph, {});
  CHECK(levels.size() == 20);
  CHECK(std::abs(levels.front() - (gamma(21) + gamma(20)) / 2) < 1e-12);
  CHECK(std::abs(levels.back() - (gamma(2) + gamma(1)) / 2) < 1e-12);
}
