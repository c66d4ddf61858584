// Each rule, bound and search for independent sets by itself, since one that is sound would hide
// another that is not.
#include <functional>

#include "conflict_cases.h"
#include "graph/cliques.h"
#include "solvers/bounds/block_bound.h"
#include "solvers/bounds/clique_cover.h"
#include "solvers/bounds/colouring.h"
#include "solvers/proof/reduce/branch_and_reduce.h"
#include "solvers/proof/tree/source.h"
#include "solvers/search/exact_patch.h"

using namespace replique;
using namespace replique::test;

namespace {

void checkRule(const std::function<bool(Reducer&, Vertex)>& rule) {
  Random random(1);
  const Control control;
  int fired[2] = {};
  for (int trial = 0; trial < 2000; ++trial) {
    const Case given(smallShape(random), random);
    Pacer pacer(control);
    Reducer reducer(given.problem.view(), pacer);
    for (Vertex v = 0; v < reducer.graph.order(); ++v) {
      if (reducer.weight(v) == 0) reducer.graph.remove(v);
    }
    for (Vertex v = 0; v < reducer.graph.order(); ++v) {
      if (reducer.graph.alive(v)) fired[int(reducer.weighted())] += int(rule(reducer, v));
    }
    given.checkKernel(Kernel(std::move(reducer)));
  }
  CHECK(fired[0] > 200 && fired[1] > 200);
}

// With a pause after every step.
bool takeCrowns(Reducer& problem) {
  const Vertex before = problem.graph.living();
  for (Crowns crowns(problem); !crowns.advance(problem.pacer.spent());) {
  }
  return problem.graph.living() < before;
}

}  // namespace

TEST(transferKeepsTheOptimum) { checkRule(transferWeight); }
TEST(funnelsKeepTheOptimum) { checkRule(foldFunnel); }
TEST(twinsKeepTheOptimum) { checkRule(foldTwins); }
TEST(confinementKeepsTheOptimum) { checkRule(removeIfUnconfined); }
TEST(crownsKeepTheOptimum) {
  checkRule([](Reducer& problem, Vertex) { return takeCrowns(problem); });
}

TEST(crownsSolveABipartiteGraph) {
  Random random(2);
  const Control control;
  for (int trial = 0; trial < 100; ++trial) {
    PlainGraph plain = withFewConflicts(26, 12, random);
    for (Vertex u = 0; u < plain.order; ++u) {
      for (Vertex v = u % 2; v < u; v += 2) setEdge(plain, u, v, true);
    }
    const Case given(plain, random);
    if (given.instance.kind == Weights::WithZeros) continue;
    Pacer pacer(control);
    Reducer reducer(given.problem.view(), pacer);
    takeCrowns(reducer);
    CHECK(reducer.graph.living() == 0 && reducer.offset == given.optimum);
  }
}

TEST(branchAndReduceMatchesReferenceAboveAnyFloor) {
  Random random(3);
  const Control control;
  std::uint64_t nodes = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const Case given(trial % 3 == 0   ? withFewConflicts(54, 14 + 8 * random.uniform(), random)
                     : trial % 3 == 1 ? blocks(104, 52, 0.65, true, random)
                                      : strip(64, random),
                     random);
    for (const Weight floor : {Weight{-1}, given.optimum - 1, given.optimum}) {
      BranchAndReduce search;
      search.start(given.problem.view(), trial % 2 ? floor : -1, control);
      for (int slice = 0; !search.finished(); ++slice) {
        if (slice == trial % 7) search.raiseFloor(floor);
        search.advance(1, control);
      }
      const auto& found = search.found();
      CHECK(found || floor == given.optimum);
      CHECK(!found ||
            (found->weight == given.optimum && given.weigh(found->clique) == given.optimum));
      nodes += search.nodes();
    }
  }
  CHECK(nodes > 1000);
}

TEST(coversAndBlocksNeverBoundBelowTheOptimum) {
  Random random(4);
  const Control control;
  int metByBlocks = 0;
  for (int trial = 0; trial < 100; ++trial) {
    PlainGraph plain = blocks(36, 12, 0.2 + 0.4 * random.uniform(), true, random);
    for (int stray = 0; stray < 4; ++stray)
      setEdge(plain, random.below(36), random.below(36), false);
    const Case given(plain, random);
    Pacer pacer(control);
    const Buffer<Weight> shares = coverByCliques(given.problem.view(), pacer);
    CHECK(std::accumulate(shares.begin(), shares.end(), Weight{0}) >= given.optimum);

    Colouring byLists(given.problem.view());
    Colouring byRows(given.fixed);
    Random draws[2] = {Random(trial), Random(trial)};
    const std::vector<Vertex> order = shuffledVertices(plain.order, random);
    byLists.start(order);
    byRows.start(order);
    for (Vertex pass = 0, before = plain.order; pass < 4; ++pass) {
      byLists.finish(pacer);
      byRows.finish(pacer);
      CHECK(byLists.bound() >= given.optimum && byLists.bound() == byRows.bound());
      CHECK(byLists.largestFirst() == byRows.largestFirst());
      CHECK(byLists.largestFirst().size() == plain.order);
      for (Vertex index = 0; index < byLists.count(); ++index) {
        for (const Vertex u : byLists.members(index)) {
          for (const Vertex v : byLists.members(index)) CHECK(u == v || !plain.edge(u, v));
        }
      }
      CHECK(given.problem.view().weighted() || byLists.count() <= before);
      before = byLists.count();
      byLists.startAgain(draws[0]);
      byRows.startAgain(draws[1]);
    }

    const Subgraph matrix = wholeMatrix(given.fixed, control);
    Weight bound = Weight{1} << 122;
    for (BlockBound tries(given.problem.view(), matrix); !tries.finished();)
      tries.step(bound, control);
    CHECK(bound >= given.optimum);
    metByBlocks += int(bound == given.optimum);
  }
  CHECK(metByBlocks > 50);
}

TEST(aMergeGivesTheBestCliqueWithinTwo) {
  Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    Case given(withFewConflicts(40, 5, random), random);
    std::vector<std::uint8_t> flags(40);
    for (const std::uint8_t flag : {1, 2}) {
      const auto clique = greedyClique(given.fixed.graph(), shuffledVertices(40, random));
      for (const Vertex v : clique) flags[v] |= flag;
    }
    const auto change = ExactPatch(given.problem.view()).merge(flags, 1, 2, Control());
    std::vector<Vertex> either;
    std::vector<Vertex> first;
    std::vector<Vertex> merged;
    for (Vertex v = 0; v < flags.size(); ++v) {
      if (flags[v] != 0) either.push_back(v);
      if (flags[v] & 1) first.push_back(v);
      if (bool(flags[v] & 1) != (std::ranges::count(change.flips, v) == 1)) merged.push_back(v);
    }
    CHECK(given.weigh(merged) == given.weigh(first) + change.gain);
    CHECK(given.weigh(merged) == heaviestSet(given.problem.view(), either).weight);
  }
}
