#include "graph/cliques.h"
#include "proof_reference.h"
#include "reductions/cores.h"
#include "reductions/independent_set_rules.h"
#include "reductions/quick_clique.h"
#include "reductions/reduction.h"

using namespace replique;
using namespace replique::test;

namespace {

Instance instanceOf(const Graph& graph) {
  Random unused(0);
  Instance instance(PlainGraph(graph.order(), 0, unused), Weights::None, unused);
  for (Vertex u = 0; u < graph.order(); ++u) {
    instance.weights[u] = graph.weight(u);
    for (Vertex v = 0; v < u; ++v) setEdge(instance.plain, u, v, graph.hasEdge(u, v));
  }
  return instance;
}

Reduction reduceByRules(const FixedPoint& fixed) {
  const Control control;
  Pacer pacer(control);
  const ConflictProblem given{listsOf(fixed.graph().complement(), control), exactWeights(fixed)};
  Reducer reducer(given.view(), pacer);
  for (RuleRun run(reducer, Rules::All); !run.finished();) run.advance(pacer.spent() + 100);
  return reduceTo(fixed, std::move(reducer), control);
}

// Returns the number of vertices that are left.
Vertex checkReduction(const Instance& instance, Random& random) {
  const Graph graph = instance.build();
  const double optimum = instance.optimum();
  const double slack = instance.tolerance(optimum);
  const std::vector<Vertex> quick = quickClique(graph, Control());
  CHECK(instance.plain.isMaximalClique(quick));
  const double known[] = {0, instance.weigh(quick), optimum};
  const FixedPoint fixed(graph);
  std::optional<Reduction> core = reduceToCore(fixed, known[random.below(3)], Control());
  const Reduction reduction = core ? std::move(*core) : reduceByRules(fixed);
  const Graph& kernel = reduction.smaller.graph();
  const double offset = fixed.nearest(reduction.lifting.offset());
  CHECK(std::abs(offset + instanceOf(kernel).optimum() - optimum) <= slack);
  CHECK(isClique(kernel, reduction.lifting.project(quick, graph, kernel)));
  for (int trial = 0; trial < 4; ++trial) {
    std::vector<Vertex> clique = greedyClique(kernel, shuffledVertices(kernel.order(), random));
    if (trial < 2) clique.resize(clique.size() * trial / 2);
    CHECK(instance.weigh(reduction.lifting.lift(clique)) >=
          offset + weightOf(kernel, clique) - slack);
  }
  return kernel.order();
}

double solvedByRules(Vertex order, const std::vector<Vertex>& ends,
                     const std::vector<double>& weights = {}) {
  Graph graph = graphFromEdges(order, ends, Control()).complement();
  if (!weights.empty()) graph = graph.withWeights(weights);
  const Reduction reduction = reduceByRules(FixedPoint(graph));
  const std::vector<Vertex> clique = reduction.lifting.lift({});
  CHECK(reduction.smaller.graph().order() == 0 && isClique(graph, clique));
  CHECK(weightOf(graph, clique) == double(reduction.lifting.offset()));
  return weightOf(graph, clique);
}

}  // namespace

TEST(reductionsKeepTheOptimumAndLiftIt) {
  Random random(1);
  int emptied = 0;
  int shrunk = 0;
  for (int trial = 0; trial < 6000; ++trial) {
    const Vertex order = random.below(36);
    const double density =
        trial % 4 ? 1 - (2.5 + 6 * random.uniform()) / (order + 6) : random.uniform();
    const Weights kind = Weights(trial % 3 ? random.below(kWeightKinds) : 0);
    const Vertex left = checkReduction({PlainGraph(order, density, random), kind, random}, random);
    emptied += left == 0;
    shrunk += left > 0 && left < order;
  }
  CHECK(emptied > 500 && shrunk > 200);
}

TEST(reductionsKeepTheOptimumOfSparseLayouts) {
  Random random(2);
  for (int trial = 0; trial < 36; ++trial) {
    const bool joined = trial % 3;
    const PlainGraph plain = blocks(400, joined ? 20 : 8, joined ? 0.8 : 0.5, joined, random);
    CHECK(plain.build().layout() != Layout::Bits);
    checkReduction({plain, Weights(random.below(kWeightKinds)), random}, random);
  }
}

TEST(rulesSolvePathsCyclesAndTrees) {
  constexpr Vertex kOrder = 100'000;
  Random random(3);
  const std::vector<Vertex> name = shuffledVertices(kOrder, random);
  std::vector<Vertex> path;
  std::vector<Vertex> tree;
  std::vector<double> weights(kOrder);
  // The best weight below each vertex of the tree, with the vertex and without it.
  std::vector<double> with(kOrder);
  std::vector<double> without(kOrder);
  for (Vertex v = kOrder; v-- > 0;) {
    with[v] += weights[name[v]] = 1 + random.below(1000);
    if (v == 0) break;
    const Vertex parent = random.below(v);
    with[parent] += without[v];
    without[parent] += std::max(with[v], without[v]);
    tree.insert(tree.end(), {name[v], name[parent]});
    path.insert(path.end(), {name[v], name[v - 1]});
  }
  CHECK(solvedByRules(kOrder, tree, weights) == std::max(with[0], without[0]));
  CHECK(solvedByRules(kOrder, path) == 50'000);
  path.insert(path.end(), {name[0], kOrder, kOrder, name[kOrder - 1]});
  CHECK(solvedByRules(kOrder + 1, path) == 50'000);
}

TEST(dominationSolvesAChainOfCliques) {
  // Every vertex has four neighbours or more, so no rule for low degrees can start.
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < 5000; ++v) {
    for (Vertex u = v + 1; u <= v + 4 && u < 5000; ++u) ends.insert(ends.end(), {u, v});
  }
  CHECK(solvedByRules(5000, ends) == 1000);
}

TEST(aGraphThatIsItsOwnCoreIsNotCopied) {
  Random random(4);
  CHECK(!reduceToCore(FixedPoint(PlainGraph(300, 0.5, random).build()), 12, Control()));
}

TEST(rulesTakeLinearWorkBesideHubs) {
  // K(hubs, n) and a cycle of five. With weights, the two sides weigh nearly the same.
  const auto stepsFor = [](Vertex hubs, Vertex others, bool weighted) {
    std::vector<Vertex> ends;
    for (Vertex v = 0; v < 5; ++v) ends.insert(ends.end(), {v, (v + 1) % 5});
    for (Vertex v = 5 + hubs; v < 5 + hubs + others; ++v) {
      for (Vertex hub = 5; hub < 5 + hubs; ++hub) ends.insert(ends.end(), {v, hub});
    }
    const Control control;
    Pacer pacer(control);
    const Graph graph = graphFromEdges(5 + hubs + others, ends, control);
    std::vector<Weight> weights(weighted ? graph.order() : 0, hubs + 1);
    if (weighted) std::fill_n(weights.begin() + 5, hubs, others);
    Reducer reducer({graph.lists(), weights}, pacer);
    RuleRun(reducer, Rules::All).advance(~std::uint64_t{0});
    CHECK(reducer.graph.living() == 0);
    CHECK(reducer.offset == (others + 2) * Weight{weighted ? hubs + 1 : 1});
    return pacer.spent();
  };
  for (const Vertex hubs : {2, 3, 4, 9}) {
    for (const bool weighted : {false, true}) {
      CHECK(stepsFor(hubs, 16'000, weighted) < 5 * stepsFor(hubs, 4000, weighted));
    }
  }
}

TEST(degeneracyOrderMeetsTheDegeneracy) {
  Random random(5);
  for (int trial = 0; trial < 20; ++trial) {
    const PlainGraph plain = blocks(700, 2 + trial, 0.4, false, random);
    const Graph graph = plain.build();
    std::vector<bool> gone(plain.order);
    const auto degree = [&](Vertex v) {
      return std::ranges::count_if(graph.lists()[v], [&](Vertex u) { return !gone[u]; });
    };
    // A vertex may raise the running maximum only if no vertex left has a lower degree.
    std::ptrdiff_t core = 0;
    for (const Vertex v : degeneracyOrder(graph.lists(), Control())) {
      CHECK(!gone[v]);
      for (Vertex u = 0; u < plain.order && degree(v) > core; ++u)
        CHECK(gone[u] || degree(u) >= degree(v));
      core = std::max(core, degree(v));
      gone[v] = true;
    }
  }
}
