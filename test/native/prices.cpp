// The groups, the prices and the tree on them, with no search to hide a fault.
#include "conflict_cases.h"
#include "each_isa.h"
#include "graph/cliques.h"
#include "solvers/proof/tree/priced_tree.h"
#include "solvers/search/belief_search.h"

using namespace replique;
using namespace replique::test;

namespace {

// With a pause after every few steps.
void cover(Pricing& pricing, Pacer& pacer) {
  while (!pricing.hasCovered()) pricing.cover(pacer.spent() + 20, pacer);
}

void anneal(Pricing& pricing, int levels, Pacer& pacer, const Control& control) {
  cover(pricing, pacer);
  while (pricing.levels() < levels) pricing.cool(pacer, control);
}

// Every pair in a group conflicts, and every conflict is in a group.
void checkGroups(const GroupList& groups, const PlainGraph& graph) {
  PlainGraph uncovered = graph;
  for (std::size_t group = 0; group < groups.count(); ++group) {
    const auto members = groups[group];
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Vertex u : members.first(i)) {
        CHECK(u != members[i] && !graph.edge(u, members[i]));
        setEdge(uncovered, u, members[i], true);
      }
    }
  }
  for (Vertex v = 0; v < graph.order; ++v) {
    for (Vertex u = 0; u < v; ++u) CHECK(uncovered.edge(u, v));
  }
}

// Jobs in time, whose conflicts are a perfect graph: there the linear program is exact.
PlainGraph intervals(Vertex order, Random& random) {
  PlainGraph graph(order, 1, random);
  std::vector<std::pair<Vertex, Vertex>> spans;
  for (Vertex v = 0; v < order; ++v) {
    const Vertex start = random.below(100);
    spans.emplace_back(start, start + 1 + random.below(25));
    for (Vertex u = 0; u < v; ++u) {
      setEdge(graph, u, v, spans[u].second <= start || spans[v].second <= spans[u].first);
    }
  }
  return graph;
}

// The bids of a large auction, as lists.
Graph largeAuction(Vertex bids, Vertex items, Random& random) {
  std::vector<Vertex> ends;
  std::vector<double> weights;
  std::vector<std::vector<Vertex>> bidders(items);
  for (Vertex v = 0; v < bids; ++v) {
    weights.push_back(1 + random.below(100));
    for (int asked = 0; asked < 2; ++asked) {
      std::vector<Vertex>& rivals = bidders[random.below(items)];
      for (const Vertex u : rivals) ends.insert(ends.end(), {u, v});
      rivals.push_back(v);
    }
  }
  return graphFromEdges(bids, ends, Control()).withWeights(weights).complement();
}

}  // namespace

TEST(pricesNeverBoundBelowTheOptimumAtAnyLevel) {
  Random random(1);
  const Control control;
  for (int trial = 0; trial < 400; ++trial) {
    const Case given(anyConflicts(random), random);
    Pacer pacer(control);
    Pricing pricing(given.problem.view());
    for (int level = 0; level < 40; level += 1 + level / 2) {
      anneal(pricing, level, pacer, control);
      const PriceBound& bound = pricing.evaluate(pacer);
      CHECK(bound.heaviestWithin(bound.total()) >= given.optimum);
    }
    checkGroups(pricing.groups(), given.instance.plain);
  }
}

TEST(reducedWeightsBoundTheSetsWithAndWithoutAVertex) {
  Random random(2);
  const Control control;
  for (int trial = 0; trial < 400; ++trial) {
    const Case given(anyConflicts(random), random);
    const ConflictView problem = given.problem.view();
    Pacer pacer(control);
    Pricing pricing(problem);
    anneal(pricing, int(random.below(12)), pacer, control);
    const PriceBound& bound = pricing.evaluate(pacer);

    std::vector<Vertex> others = shuffledVertices(problem.order(), random);
    const Vertex v = others.back();
    others.pop_back();
    const Weight without = heaviestSet(problem, others).weight;
    std::erase_if(others, [&](Vertex u) { return problem.lists.contains(v, u); });
    const Weight with = problem.weight(v) + heaviestSet(problem, others).weight;
    const PriceBound::Amount reduced = bound.reduced(v);
    CHECK(bound.toBeat(with - 1) <= bound.total() + (reduced < 0 ? reduced : 0));
    CHECK(bound.toBeat(without - 1) <= bound.total() - (reduced > 0 ? reduced : 0));
  }
}

TEST(pricesComeNearTheOptimumOfAPerfectGraph) {
  Random random(3);
  const Control control;
  for (int trial = 0; trial < 60; ++trial) {
    const Case given(intervals(40, random), random);
    Pacer pacer(control);
    Pricing pricing(given.problem.view());
    anneal(pricing, 25, pacer, control);
    const PriceBound& bound = pricing.evaluate(pacer);
    CHECK(double(bound.heaviestWithin(bound.total())) <= 1.01 * double(given.optimum));
  }
}

TEST(pricedTreeMatchesReference) {
  Random random(4);
  const Control control;
  int branched = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Case given(anyConflicts(random), random);
    Pacer pacer(control);
    Pricing pricing(given.problem.view());
    anneal(pricing, 1 + int(random.below(8)), pacer, control);
    PricedTree tree(given.problem.view(), pricing);
    Record best;
    int nodes = 0;
    for (; !tree.finished(); ++nodes) tree.step(best, pacer, control);
    CHECK(best.weight == given.optimum && given.weigh(best.clique) == given.optimum);
    branched += nodes > 3;
  }
  CHECK(branched > 50);
}

TEST(pricesAreTheSameOnAnyThreadsAndKernel) {
  Random random(5);
  const FixedPoint fixed(largeAuction(60'000, 60'000, random));
  const Buffer<Weight> weights = exactWeights(fixed);
  const auto pricesOn = [&](const Control& control) {
    Pacer pacer(control);
    Pricing pricing({fixed.graph().lists(), weights});
    anneal(pricing, 1, pacer, control);
    return std::vector<double>(pricing.prices.begin(), pricing.prices.end());
  };
  const Control team(3);
  const std::vector<double> expected = pricesOn(team);
  CHECK(team.threadsUsed() > 1);
  forEachIsa([&] { CHECK(pricesOn(Control()) == expected); });
}

TEST(beliefsComeNearTheBoundOfAnAuctionOnEveryKernel) {
  Random random(6);
  const Control control;
  const FixedPoint fixed(largeAuction(2000, 500, random));
  const Buffer<Weight> weights = exactWeights(fixed);
  Pacer pacer(control);
  Pricing pricing({fixed.graph().lists(), weights});
  cover(pricing, pacer);
  const GroupList groups = pricing.groups().copy();
  anneal(pricing, 12, pacer, control);
  const PriceBound& bound = pricing.evaluate(pacer);

  std::vector<Vertex> first;
  forEachIsa([&] {
    const auto search = beliefSearch(fixed.graph(), groups, 1);
    search->advance(~Work{0}, control);
    const std::vector<Vertex> found = search->advance(~Work{0}, control).found;
    if (first.empty()) first = found;
    CHECK(found == first);
  });
  CHECK(isClique(fixed.graph(), first));
  CHECK(double(fixed.sum(first)) > 0.99 * double(bound.heaviestWithin(bound.total())));
}
