#include "solvers/small/small_search.h"

#include "conflict_cases.h"
#include "each_isa.h"
#include "graph/generators.h"
#include "solvers/batch/batch.h"
#include "solvers/solve.h"

using namespace replique;
using namespace replique::test;

namespace {

constexpr Allowance kAmple = {std::uint64_t{1} << 40, 0};

std::vector<Vertex> listed(std::span<const Vertex> clique) {
  return {clique.begin(), clique.end()};
}

// Every kernel must take the very same path.
void checkSearch(const Instance& instance) {
  const Graph graph = instance.build();
  const double optimum = instance.optimum();
  std::optional<std::uint64_t> work;
  forEachIsa([&] {
    const auto search = std::make_unique<SmallSearch>();
    search->load(graph);
    const SmallOutcome outcome = search->run(kAmple);
    const std::vector<Vertex> clique = listed(search->clique(outcome));
    CHECK(outcome.complete && instance.plain.isMaximalClique(clique));
    CHECK(std::ranges::is_sorted(clique));
    CHECK(std::abs(instance.weigh(clique) - optimum) <= instance.tolerance(optimum));
    CHECK(outcome.work == work.value_or(outcome.work));
    work = outcome.work;
  });
}

}  // namespace

TEST(smallSearchMatchesReference) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    checkSearch(
        {PlainGraph(random.below(36), random.uniform(), random), anyWeights(random), random});
  }
  for (int trial = 0; trial < 300; ++trial) {
    checkSearch({anyConflicts(random), anyWeights(random), random});
  }
}

TEST(smallSearchMatchesReferenceAtEveryWidth) {
  Random random(2);
  for (const Vertex order : {63, 64, 65, 127, 128, 129, 192, 193, 256, 257, 449, 511, 512}) {
    const double density = std::min(0.6, 3 / std::sqrt(order)) * (order > 300 ? 0.3 : 1);
    for (const Weights kind : {Weights::None, anyWeights(random)}) {
      checkSearch({PlainGraph(order, density, random), kind, random});
      checkSearch({blocks(order, 3, 0.6, true, random), Weights::None, random});
      checkSearch({blocks(order, 2, 0.5, true, random), kind, random});
    }
  }
}

TEST(smallSearchImprovesOnAnyFloorAndNeverClaimsTooMuch) {
  Random random(3);
  const auto search = std::make_unique<SmallSearch>();
  int stopped = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const Case given(anyConflicts(random), random);
    const Weight floors[] = {-1, given.optimum / 2, given.optimum - 1, given.optimum};
    Record best{{}, floors[trial % 4]};
    Work work = 0;
    const Work limit = trial % 3 ? kAmple.first : random.below(1000);
    const bool complete = search->improve(given.problem.view(), best, limit, work);
    CHECK(complete ? best.weight == given.optimum : limit < kAmple.first);
    CHECK(best.weight == floors[trial % 4] || given.weigh(best.clique) == best.weight);
    stopped += !complete;
  }
  CHECK(stopped > 20);
}

TEST(aFirstTrySoonGivesUpOnAHardGraphAndHandsOnItsClique) {
  SolveParams params;
  params.target = 50;
  const SolveResult result = solveClique(randomGraph(500, 0.9, 1, 0, Control()), params, Control());
  const StrategyStats& first = result.strategies.at(0);
  CHECK(std::string(first.name) == "small-search" && first.cliques == 1 && first.work < 200'000);
  CHECK(result.stopReason == StopReason::Target && result.strategies.size() > 1);
}

// Every labelled graph of up to six vertices, and then some that need the portfolio.
TEST(aBatchGivesWhatSingleSolvesGive) {
  std::vector<std::uint32_t> orders;
  std::vector<std::uint32_t> offsets{0};
  std::vector<Vertex> ends;
  const auto add = [&](Vertex order, const auto& isEdge) {
    for (Vertex u = 0, pair = 0; u < order; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        if (isEdge(pair++)) ends.insert(ends.end(), {u, v});
      }
    }
    orders.push_back(order);
    offsets.push_back(std::uint32_t(ends.size()));
  };
  Random random(4);
  for (Vertex order = 0; order <= 6; ++order) {
    for (unsigned bits = 0; bits < 1U << (order * (order - 1) / 2); ++bits) {
      add(order, [&](Vertex pair) { return (bits >> pair & 1) != 0; });
      if (bits == 1) add(511 + order, [&](Vertex) { return random.below(20) == 0; });
    }
  }
  const Control control(3);
  const EdgeBatch batch(BatchArrays<Vertex>{orders, offsets, ends, std::nullopt}, control);
  const BatchResult result = solveBatch(batch, {}, control);
  for (std::size_t i = 0; i < orders.size(); ++i) {
    const auto own = std::span(ends).subspan(offsets[i], offsets[i + 1] - offsets[i]);
    const SolveResult alone = solveClique(graphFromEdges(orders[i], own, control), {}, Control());
    CHECK(std::equal(alone.vertices.begin(), alone.vertices.end(),
                     &result.vertices[result.offsets[i]], &result.vertices[result.offsets[i + 1]]));
    CHECK(result.optimal[i] && result.weights[i] == alone.weight);
  }
}
