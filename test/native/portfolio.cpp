#include <set>

#include "check.h"
#include "each_isa.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "proof_reference.h"
#include "solved_graph.h"
#include "solvers/solve.h"

using namespace replique;
using test::SolvedGraph;

namespace {

void checkSound(const SolvedGraph& solved, const SolveResult& result) {
  CHECK(solved.plain.isMaximalClique(result.vertices));
  CHECK(std::abs(result.weight - solved.weigh(result.vertices)) <= solved.slack());
  CHECK(result.upperBound >= solved.optimum - solved.slack());
  CHECK(!result.optimal || result.weight >= solved.optimum - solved.slack());
  CHECK(result.optimal == (result.stopReason == StopReason::Optimal));
}

SolveResult solveWithin(const Graph& graph, const SolveParams& params, double limitMs) {
  Control control;
  control.start(limitMs);
  return solveClique(graph, params, control);
}

}  // namespace

TEST(autoAndExactProveTheOptimumOfSmallGraphs) {
  Random random(1);
  test::forEachIsa([&] {
    std::set<std::pair<Layout, bool>> kinds;
    for (int trial = 0; trial < 1500; ++trial) {
      const SolvedGraph solved(Layout(trial % 3), random);
      const Graph graph = solved.build();
      kinds.emplace(graph.layout(), graph.weighted());
      SolveParams params;
      params.method = trial % 2 ? Method::Auto : Method::Exact;
      params.seed = trial;
      // The first try would leave the portfolio nothing to do.
      params.portfolio.useFirstTry = trial % 5 == 0;
      const SolveResult result = solveClique(graph, params, Control(trial % 50 ? 1 : 3));
      checkSound(solved, result);
      CHECK(result.optimal);
    }
    CHECK(kinds.size() == 6);
  });
}

TEST(aSolveThatIsCutShortIsStillSound) {
  Random random(2);
  std::set<StopReason> reasons;
  for (int trial = 0; trial < 1500; ++trial) {
    const SolvedGraph solved(Layout(trial % 3), random);
    SolveParams params;
    params.portfolio.useFirstTry = trial % 5 == 0;
    if (trial % 2) params.target = solved.optimum * random.uniform();
    params.onProgress = [&](const Progress& progress) {
      CHECK(progress.upperBound >= solved.optimum - solved.slack());
    };
    const double limitMs = params.target ? Control::kNoLimit : 0.01 * random.below(8);
    const SolveResult result = solveWithin(solved.build(), params, limitMs);
    checkSound(solved, result);
    CHECK(result.weight >= params.target.value_or(0));
    reasons.insert(result.stopReason);
  }
  CHECK(reasons == std::set{StopReason::Optimal, StopReason::Target, StopReason::TimeLimit});
}

TEST(autoRepeatsItselfHoweverItsLanesAreScheduled) {
  struct Case {
    Graph graph;
    double target;  // most take many rounds
  };
  const Control setup;
  std::vector<double> weights(600);
  for (Vertex v = 0; v < 600; ++v) weights[v] = 1 + v % 10 * 0.1;
  const Case cases[] = {{randomGraph(1000, 0.9, 1, 0, setup), 67},
                        {randomGraph(600, 0.9, 1, 0, setup).withWeights(weights), 89.25},
                        {randomGraph(4500, 0.8, 1, 0, setup), 42},
                        {randomGraph(5000, 0.002, 1, 0, setup).complement(), 1560},
                        {johnsonGraph(18, 4, 4, setup), 198}};
  std::uint64_t iterations = 0;
  for (const auto& [graph, target] : cases) {
    SolveParams params;
    params.target = target;
    Control crowded(3);
    crowded.shareThreads([] { return 1; });
    const SolveResult first = solveClique(graph, params, crowded);
    const SolveResult second = solveClique(graph, params, Control(3));
    CHECK(first.vertices == second.vertices);
    CHECK(first.iterations == second.iterations);
    iterations += first.iterations;
  }
  CHECK(iterations > 100000);
}

TEST(theTargetOnlyStopsTheSearch) {
  const Graph graph = randomGraph(700, 0.9, 2, 0, Control());
  const auto improvements = [&](double target) {
    std::vector<std::vector<Vertex>> cliques;
    SolveParams params;
    params.target = target;
    params.onProgress = [&](const Progress& progress) {
      if (progress.improved)
        cliques.emplace_back(progress.vertices.begin(), progress.vertices.end());
    };
    CHECK(solveClique(graph, params, Control()).stopReason == StopReason::Target);
    return cliques;
  };
  const auto longer = improvements(62);
  CHECK(longer.size() > 2);
  const auto shorter = improvements(double(longer[longer.size() - 2].size()));
  CHECK(shorter == std::vector(longer.begin(), longer.end() - 1));
}

TEST(autoProvesShuffledBipartiteComplements) {
  Random random(5);
  const std::vector<Vertex> name = test::shuffledVertices(1 << 14, random);
  std::vector<Vertex> cube;
  std::vector<Vertex> grid;
  std::vector<Vertex> matching;
  for (Vertex v = 0; v < 1 << 14; ++v) {
    for (Vertex bit = 1; bit < v + 1; bit *= 2) {
      if (v & bit) cube.insert(cube.end(), {name[v], name[v ^ bit]});
    }
    if (v % 128) grid.insert(grid.end(), {name[v], name[v - 1]});
    if (v >= 128) grid.insert(grid.end(), {name[v], name[v - 128]});
    if (v % 2) matching.insert(matching.end(), {name[v], name[v - 1]});
  }
  for (const auto& ends : {cube, grid, matching}) {
    const Graph graph = graphFromEdges(1 << 14, ends, Control()).complement();
    const SolveResult result = solveClique(graph, {}, Control());
    CHECK(result.weight == 1 << 13 && result.optimal);
  }
}

TEST(noTimeAtAllStillGivesAMaximalClique) {
  for (const double density : {0.001, 0.5, 0.999}) {
    const Graph graph = randomGraph(6000, density, 1, 0, Control());
    for (const double limitMs : {0, 1, 5}) {
      const SolveResult result = solveWithin(graph, {}, limitMs);
      CHECK(isClique(graph, result.vertices));
      CHECK(greedyClique(graph, result.vertices) == result.vertices);
      CHECK(result.optimal || result.stopReason == StopReason::TimeLimit);
    }
  }
}
