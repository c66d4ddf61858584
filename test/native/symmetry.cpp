#include <set>

#include "graph/generators.h"
#include "proof_reference.h"
#include "solvers/proof/tree/orbital_split.h"
#include "strategies.h"
#include "symmetry/orbits.h"
using namespace replique;
using namespace replique::test;

namespace {

// Random but for one symmetry: adding `step` to every vertex, before they are shuffled. Half of the
// weighted ones have weights that break it.
Instance rotational(Vertex step, Vertex turns, Random& random) {
  const Vertex order = step * turns;
  const std::vector<Vertex> name = shuffledVertices(order, random);
  Instance instance(PlainGraph(order, 0, random), Weights(random.below(3)), random);
  const bool invariant = random.below(2);
  const double density = 0.3 + 0.6 * random.uniform();
  for (Vertex u = 0; u < order; ++u) {
    if (invariant) instance.weights[name[u]] = instance.weights[name[u % step]];
    for (Vertex v = 0; v < order && u < step; ++v) {
      const bool edge = random.uniform() < density;
      for (Vertex shift = 0; shift < order; shift += step) {
        setEdge(instance.plain, name[(u + shift) % order], name[(v + shift) % order], edge);
      }
    }
  }
  return instance;
}

std::vector<Vertex> orbitsOf(const Graph& graph) {
  std::uint64_t work = 0;
  return findOrbits(graph, 1'000'000'000, work, Control());
}

std::size_t countOrbits(const Graph& graph) {
  const std::vector<Vertex> orbits = orbitsOf(graph);
  return std::set(orbits.begin(), orbits.end()).size();
}

}  // namespace

TEST(orbitalSplitKeepsAHeaviestClique) {
  Random random(1);
  int split = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const Instance instance = rotational(1 + random.below(4), 3 + random.below(7), random);
    const double optimum = instance.optimum();
    const Graph graph = instance.build();
    const Subgraph matrix = wholeMatrix(FixedPoint(graph), Control());
    OrbitalSplit orbital(graph, matrix, shuffledVertices(instance.plain.order, random));
    while (!orbital.finished()) orbital.step(trial % 2 ? Weight(optimum) - 1 : -1, Control());
    double best = -1;
    for (const Task& task : orbital.tasks()) {
      best =
          std::max(best, instance.weigh(task.clique) + double(instance.heaviest(task.candidates)));
    }
    CHECK(best == optimum);
    split += orbital.foundSymmetry();
  }
  CHECK(split > 200);
}

TEST(orbitsKeepApartWhatRefinementCannot) {
  // The Shrikhande graph and the 4 × 4 rook's graph are strongly regular with the same parameters.
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < 16; ++v) {
    const auto moved = [&](Vertex down, Vertex right) {
      return (v / 4 + down) % 4 * 4 + (v + right) % 4;
    };
    ends.insert(ends.end(), {v, moved(0, 1), v, moved(1, 0), v, moved(1, 1)});
    for (const Vertex far : {1, 2})
      ends.insert(ends.end(), {16 + v, 16 + moved(0, far), 16 + v, 16 + moved(far, 0)});
  }
  const std::vector<Vertex> orbits = orbitsOf(graphFromEdges(32, ends, Control()));
  for (Vertex v = 0; v < 32; ++v) CHECK(orbits[v] / 16 == v / 16);
}

TEST(orbitsOfKnownGraphs) {
  Random random(2);
  CHECK(countOrbits(hammingGraph(7, 3, Control())) == 1);
  CHECK(countOrbits(johnsonGraph(12, 2, 4, Control())) == 1);
  CHECK(countOrbits(PlainGraph(100, 0.5, random).build()) == 100);
}

TEST(proverUsesSymmetryWhereColouringIsWeak) {
  // Its cliques are the matchings of 26 points, and it needs 24 colours.
  const Control control;
  const Graph graph = johnsonGraph(26, 2, 4, control);
  const SolveParams params;
  Incumbent incumbent(graph, params, control);
  ProofAlone(graph, incumbent, control).advance(200'000'000);
  CHECK(incumbent.proved() && incumbent.weight() == 13);
}

TEST(proverFindsThePublishedCliqueOfKeller5) {
  Control control(3);
  control.shareThreads([] { return 1; });
  const Graph graph = kellerGraph(5, control);
  const SolveParams params;
  Incumbent incumbent(graph, params, control);
  ProofAlone(graph, incumbent, control).advance(2'000'000'000);
  CHECK(incumbent.proved() && incumbent.result(StopReason::Optimal).weight == 27);
}
