// Each strategy that shrinks a problem by itself, with no search and no other proof.
#include <functional>

#include "conflict_cases.h"
#include "graph/cliques.h"
#include "solvers/groundwork/strategies.h"
#include "solvers/portfolio/shortlist.h"

using namespace replique;
using namespace replique::test;

namespace {

// What the strategies of one stage share.
struct Table {
  explicit Table(const FixedPoint& fixed)
      : problem(fixed),
        incumbent(problem.graph(), params, control),
        board(problem, incumbent, 1, 1),
        prover(problem, incumbent, 1) {}

  // Until it posts a reduction or asks for no more.
  void run(Strategy& strategy, int mostTurns = 1000) {
    for (int turn = 0; turn < mostTurns && !board.reduction && strategy.claim() > 0; ++turn) {
      board.spent += strategy.advance(100'000, control);
    }
  }

  SolveParams params;
  Control control;
  Problem problem;
  Incumbent incumbent;
  Board board;
  Prover prover;
};

// It starts from a poor clique, or from a best one.
void checkGroundwork(const std::function<std::unique_ptr<Strategy>(Table&)>& make) {
  Random random(1);
  int reduced = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Case given(anyConflicts(random), random);
    const Graph& graph = given.fixed.graph();
    Table table(given.fixed);
    table.incumbent.offer(trial % 4 ? greedyClique(graph, {})
                                    : heaviestSet(given.problem.view()).clique);
    table.run(*make(table));
    const double optimum = given.fixed.nearest(given.optimum);
    CHECK(table.incumbent.upperBound() >= optimum - given.instance.tolerance(optimum));
    const auto& reduction = table.board.reduction;
    if (!reduction) continue;
    ++reduced;
    const ConflictProblem left{listsOf(reduction->smaller.graph().complement(), table.control),
                               exactWeights(reduction->smaller)};
    const Record best = heaviestSet(left.view());
    CHECK(reduction->lifting.offset() + best.weight == given.optimum);
    CHECK(given.weigh(reduction->lifting.lift(best.clique)) == given.optimum);
  }
  CHECK(reduced > 100);
}

}  // namespace

TEST(rulingByPricesKeepsTheOptimum) {
  checkGroundwork([](Table& table) { return priceStrategy(table.board, table.prover); });
}

TEST(theRuleStrategyKeepsTheOptimum) {
  checkGroundwork([](Table& table) { return ruleStrategy(table.board, table.control); });
}

TEST(theStructionStrategyKeepsTheOptimum) {
  checkGroundwork([](Table& table) {
    table.board.exhausted = Exhausted::LocalRules;
    return structionStrategy(table.board, table.control);
  });
}

TEST(numberingKeepsAScatteredMeshAsItIs) {
  constexpr Vertex kSide = 250;
  constexpr Vertex kOrder = kSide * kSide;
  Random random(2);
  const std::vector<Vertex> name = shuffledVertices(kOrder, random);
  std::vector<Vertex> ends;
  std::vector<double> weights;
  for (Vertex v = 0; v < kOrder; ++v) {
    weights.push_back(v);
    if (v % kSide > 0) ends.insert(ends.end(), {name[v], name[v - 1]});
    if (v >= kSide) ends.insert(ends.end(), {name[v], name[v - kSide]});
  }
  const Graph graph = graphFromEdges(kOrder, ends, Control()).withWeights(weights).complement();
  Table table{FixedPoint(graph)};
  table.run(*numberingStrategy(table.board));
  const Reduction& reduction = table.board.reduction.value();
  const Graph& sorted = reduction.smaller.graph();
  CHECK(sorted.order() == kOrder && sorted.edgeCount() == graph.edgeCount());
  // A vertex's weight is its old number.
  for (Vertex v = 0; v < kOrder; ++v) {
    const auto old = Vertex(sorted.weight(v));
    CHECK(v % 1000 > 0 || reduction.lifting.lift({&v, 1}) == std::vector{old});
    for (const Vertex u : sorted.lists()[v]) {
      CHECK(!graph.hasEdge(old, Vertex(sorted.weight(u))));
      CHECK(std::max(u, v) - std::min(u, v) < 8 * kSide);
    }
  }
}

TEST(sampledPricesSteerAShortlistAndBoundNothing) {
  Random random(3);
  const Instance instance(auction(3000, 60, 3, random), Weights::Real, random);
  const Graph graph = instance.build();
  Table table{FixedPoint(graph)};
  table.incumbent.offer(greedyClique(graph, {}));
  const double firstBound = table.incumbent.upperBound();
  table.run(*sampleStrategy(table.board));
  CHECK(table.board.reducedWeights.size() == graph.order());
  table.run(*shortlistStrategy(table.board, table.control), 100);
  CHECK(table.incumbent.upperBound() == firstBound);
  CHECK(instance.weigh(table.incumbent.clique()) > 0.9 * table.board.relaxedWeight);
}
