#include "kernels/dispatch.h"
#include "proof_reference.h"
#include "strategies.h"

using namespace replique;
using namespace replique::test;

namespace {

// Runs lanes on one thread, which must give what many threads give.
struct Lanes : Control {
  explicit Lanes(int lanes, int threads = 1) : Control(lanes) {
    shareThreads([threads] { return threads; });
  }
};

// Checks the bound at every pause.
SolveResult prove(const Graph& graph, double lowestBound, std::uint64_t slice,
                  const Control& control) {
  const SolveParams params;
  Incumbent incumbent(graph, params, control);
  ProofAlone prover(graph, incumbent, control);
  for (std::uint64_t spent = 0; !incumbent.proved(); spent += slice) {
    CHECK(spent < 20'000'000'000);
    prover.advance(slice);
    CHECK(incumbent.upperBound() >= lowestBound);
    CHECK(prover.remainingWork() >= 0);
  }
  return incumbent.result(StopReason::WorkLimit);
}

// Each call takes the next kernel, number of lanes and slice.
void checkProof(const Instance& instance, Random& random) {
  const std::vector<Isa> isas = availableIsas();
  const Isa usual = activeIsa();
  forceIsa(isas[random.below(Vertex(isas.size()))]);
  const double optimum = instance.optimum();
  const std::uint64_t slices[] = {200, 5000, 10'000'000};
  const SolveResult result = prove(instance.build(), optimum - instance.tolerance(optimum),
                                   slices[random.below(3)], Lanes(1 + int(random.below(4))));
  forceIsa(usual);
  CHECK(result.optimal);
  CHECK(std::abs(instance.weigh(result.vertices) - optimum) <= instance.tolerance(optimum));
}

}  // namespace

TEST(proverMatchesReferenceOnSmallGraphs) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    checkProof({PlainGraph(random.below(32), random.uniform(), random), anyWeights(random), random},
               random);
  }
}

TEST(proverMatchesReferenceAcrossWordWidths) {
  Random random(2);
  for (const Vertex order : {63, 64, 65, 127, 128, 129, 192, 193, 256, 257, 512, 513}) {
    for (int trial = 0; trial < (order < 300 ? 5 : 1); ++trial) {
      const double density = (0.5 + 0.5 * random.uniform()) *
                             std::min(0.8, 5.5 / std::sqrt(order)) * (order > 300 ? 0.3 : 1);
      checkProof({PlainGraph(order, density, random), anyWeights(random), random}, random);
    }
  }
}

TEST(proverMatchesReferenceOnSparseLayouts) {
  Random random(3);
  for (int trial = 0; trial < 120; ++trial) {
    const bool joined = trial % 2;
    const double density = joined ? 0.7 + 0.2 * random.uniform() : 0.3 + 0.2 * random.uniform();
    PlainGraph plain = blocks(joined ? 400 : 460, joined ? 16 : 10, density, joined, random);
    for (int extra = joined ? 0 : 300; extra > 0; --extra) {
      setEdge(plain, random.below(plain.order), random.below(plain.order), true);
    }
    CHECK(plain.build().layout() == (joined ? Layout::SparseComplement : Layout::Sparse));
    if (joined || trial % 6 == 0) checkProof({plain, anyWeights(random), random}, random);
  }
}

TEST(proverMatchesReferenceOnJoinedMatrices) {
  Random random(9);
  for (int trial = 0; trial < 300; ++trial) {
    const PlainGraph plain =
        blocks(40 + random.below(60), 20, 0.4 + 0.5 * random.uniform(), true, random);
    checkProof({plain, anyWeights(random), random}, random);
  }
}

TEST(proverGivesTheSameOnAnyThreadsAndKernel) {
  Random random(4);
  const Isa usual = activeIsa();
  for (const Weights kind : {Weights::None, Weights::Tenths}) {
    const Graph graph = Instance(PlainGraph(170, 0.7, random), kind, random).build();
    const SolveResult first = prove(graph, 0, 300'000, Lanes(3));
    CHECK(first.iterations > 1000);
    CHECK(std::abs(prove(graph, 0, 300'000, Lanes(1)).weight - first.weight) < 1e-12);
    for (const Isa isa : availableIsas()) {
      forceIsa(isa);
      const SolveResult again = prove(graph, 0, 300'000, Lanes(3, isa == usual ? 3 : 1));
      CHECK(again.vertices == first.vertices && again.iterations == first.iterations);
    }
    forceIsa(usual);
  }
}

TEST(proverSearchesALargeMatrixByNeighbourhoods) {
  // A random bipartite graph has no triangle, until a clique is planted on one side.
  constexpr Vertex kOrder = 8400;
  Random random(6);
  std::vector<Vertex> ends;
  for (int edge = 0; edge < 600'000; ++edge) {
    ends.insert(ends.end(), {100 + 2 * random.below(4150), 101 + 2 * random.below(4150)});
  }
  for (Vertex u = 0; u < 9; ++u) {
    for (Vertex v = 0; v < u; ++v) ends.insert(ends.end(), {11 * u, 11 * v});
  }
  const Graph graph = graphFromEdges(kOrder, ends, Control());
  CHECK(graph.layout() == Layout::Bits);
  CHECK(prove(graph, 9, 1'000'000, Lanes(2)).weight == 9);
}

TEST(proverTightensItsBoundWhenNoProofIsInReach) {
  Random random(7);
  const Graph graph = PlainGraph(600, 0.9, random).build();
  const SolveParams params;
  const Control control;
  Incumbent incumbent(graph, params, control);
  ProofAlone prover(graph, incumbent, control);
  prover.advance(1'000'000);
  const double coloured = incumbent.upperBound();
  CHECK(coloured < 230);
  prover.advance(100'000'000);
  CHECK(incumbent.upperBound() < coloured - 20);
  CHECK(prover.remainingWork() > 1e12);
}

TEST(proverEstimatesItsWorkWithinASmallFactor) {
  Random random(8);
  const Graph graph = PlainGraph(230, 0.7, random).build();
  const SolveParams params;
  const Control control;
  Incumbent incumbent(graph, params, control);
  incumbent.offer(prove(graph, 0, 1'000'000, control).vertices);
  ProofAlone prover(graph, incumbent, control);
  prover.advance(5'000'000);
  const double estimate = prover.remainingWork();
  double needed = 0;
  for (; !incumbent.proved(); needed += 1e6) prover.advance(1'000'000);
  CHECK(estimate > needed / 4 && estimate < needed * 4);
}

TEST(proverTakesACliqueThatClosesAComponentBetweenAnyTwoTurns) {
  Random random(10);
  const Graph graph = blocks(360, 120, 0.8, true, random).build();
  const SolveResult optimum = prove(graph, 0, 1'000'000, Control());
  const SolveParams params;
  const Control control;
  for (int turns = 0; turns < 60; ++turns) {
    Incumbent incumbent(graph, params, control);
    ProofAlone prover(graph, incumbent, control);
    for (int turn = 0; turn < turns; ++turn) prover.advance(1);
    incumbent.offer(optimum.vertices);
    prover.advance(20'000'000'000);
    CHECK(incumbent.proved() && incumbent.weight() == optimum.weight);
  }
}
