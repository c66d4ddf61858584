#include "reductions/struction/struction.h"

#include "conflict_cases.h"

using namespace replique;
using namespace replique::test;

TEST(structionsKeepTheOptimumWhereverTheyStop) {
  Random random(1);
  const Control control;
  int grown = 0;
  int unfinished = 0;
  for (int trial = 0; trial < 750; ++trial) {
    // Only the denser ones outlast the shrinking.
    const Case given(trial % 3 ? anyConflicts(random) : withFewConflicts(40, 20, random), random);
    Pacer pacer(control);
    Reducer reducer(given.problem.view(), pacer);
    Struction struction(reducer);
    const std::uint64_t limit = std::uint64_t{100} << random.below(14);
    while (!struction.finished() && pacer.spent() < limit) struction.advance(pacer.spent() + 50);
    CHECK(reducer.graph.living() <= reducer.firstOrder);
    grown += struction.growth() > 0;
    unfinished += reducer.graph.living() > 0 && reducer.graph.living() < reducer.firstOrder;
    given.checkKernel(Kernel(std::move(reducer)));
  }
  CHECK(grown > 50);
  CHECK(unfinished > 50);
}

TEST(anUndoneTrialLeavesNoTrace) {
  Random random(2);
  const Control control;
  for (int trial = 0; trial < 300; ++trial) {
    const Case given(anyConflicts(random), random);
    const ConflictView before = given.problem.view();
    Pacer pacer(control);
    Reducer reducer(before, pacer);
    reducer.allowWeights();
    while (reducer.graph.anyChanged()) reducer.graph.popChanged();
    reducer.startTrial();
    reducer.add(3, std::vector<Vertex>{random.below(before.order())}, 0);
    for (Vertex v = 0; v < before.order(); ++v) {
      if (!reducer.graph.alive(v) || foldFunnel(reducer, v)) continue;
      if (random.below(4) == 0) reducer.take(v);
    }
    reducer.undoTrial();

    const Kernel after(std::move(reducer));
    CHECK(after.offset == 0 && after.lift({}).empty());
    CHECK(after.problem.view().order() == before.order());
    for (Vertex v = 0; v < before.order(); ++v) {
      CHECK(after.problem.view().weight(v) == before.weight(v));
      CHECK(std::ranges::equal(after.problem.lists[v], before.lists[v]));
    }
  }
}
