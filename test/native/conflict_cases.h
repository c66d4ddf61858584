#pragma once

#include "proof_reference.h"
#include "reductions/kernel.h"
#include "solvers/proof/record.h"

// Small independent-set problems with exact weights, and their optima.
namespace replique::test {

// Takes or leaves the vertex of most conflicts in each component. There is no bound to get wrong.
inline Record heaviestSet(ConflictView problem, std::vector<Vertex> among) {
  if (among.empty()) return {};
  std::vector<Vertex> part{among.back()};
  among.pop_back();
  for (std::size_t i = 0; i < part.size(); ++i) {
    const auto isApart = [&](Vertex u) { return !problem.lists.contains(part[i], u); };
    const auto rivals = std::partition(among.begin(), among.end(), isApart);
    part.insert(part.end(), rivals, among.end());
    among.erase(rivals, among.end());
  }
  const Vertex pivot = std::ranges::max(part, {}, [&](Vertex v) {
    return std::ranges::count_if(part, [&](Vertex u) { return problem.lists.contains(v, u); });
  });
  std::erase(part, pivot);
  Record best = heaviestSet(problem, part);
  std::erase_if(part, [&](Vertex u) { return problem.lists.contains(pivot, u); });
  Record with = heaviestSet(problem, part);
  with.clique.push_back(pivot);
  with.weight += problem.weight(pivot);
  if (with.weight > best.weight) best = with;

  const Record others = heaviestSet(problem, among);
  best.clique.insert(best.clique.end(), others.clique.begin(), others.clique.end());
  best.weight += others.weight;
  return best;
}

inline Record heaviestSet(ConflictView problem) {
  std::vector<Vertex> all(problem.order());
  std::iota(all.begin(), all.end(), 0);
  return heaviestSet(problem, all);
}

// An instance as the rules and the bounds see it. It has no weights, or any kind.
struct Case {
  Case(PlainGraph plain, Random& random)
      : instance(std::move(plain), anyWeights(random), random),
        fixed(instance.build()),
        problem{listsOf(fixed.graph().complement(), Control()), exactWeights(fixed)},
        optimum(heaviestSet(problem.view()).weight) {}

  // Checks that it is a clique.
  Weight weigh(const std::vector<Vertex>& set) const {
    instance.weigh(set);
    return fixed.sum(set);
  }

  void checkKernel(const Kernel& kernel) const {
    const Record best = heaviestSet(kernel.problem.view());
    CHECK(kernel.offset + best.weight == optimum);
    CHECK(weigh(kernel.lift(best.clique)) == optimum);
    CHECK(weigh(kernel.lift({})) >= kernel.offset);
  }

  Instance instance;
  FixedPoint fixed;
  ConflictProblem problem;
  Weight optimum;
};

inline PlainGraph withFewConflicts(Vertex order, double meanConflicts, Random& random) {
  return {order, 1 - meanConflicts / (order + meanConflicts), random};
}

// Small and sparse, and often with twins or two sides, which chance would seldom give.
inline PlainGraph smallShape(Random& random) {
  const Vertex order = 2 + random.below(15);
  PlainGraph graph = withFewConflicts(order, 2 + 5 * random.uniform(), random);
  const unsigned shape = random.below(3);
  for (Vertex u = 0; u < order; ++u) {
    if (shape == 1 && u > 0) setEdge(graph, 1, u, graph.edge(0, u));
    for (Vertex v = u % 2; shape == 2 && v < u; v += 2) setEdge(graph, u, v, random.below(12) > 0);
  }
  if (shape == 1) setEdge(graph, 0, 1, true);
  return graph;
}

// The conflicts are a long strip with random rungs, which has narrow cuts and seldom reduces.
inline PlainGraph strip(Vertex order, Random& random) {
  PlainGraph graph(order, 1, random);
  for (Vertex v = 0; v < order; ++v) {
    for (Vertex u = v - std::min<Vertex>(v, 7); u < v; ++u)
      setEdge(graph, u, v, random.below(5) > 1);
  }
  return graph;
}

// Each vertex asks for a few of the items, and conflicts with all who ask for one of those.
inline PlainGraph auction(Vertex bids, Vertex items, Vertex itemsPerBid, Random& random) {
  PlainGraph graph(bids, 1, random);
  std::vector<std::vector<Vertex>> bidders(items);
  for (Vertex v = 0; v < bids; ++v) {
    for (Vertex asked = 0; asked < itemsPerBid; ++asked) {
      std::vector<Vertex>& rivals = bidders[random.below(items)];
      for (const Vertex u : rivals) setEdge(graph, u, v, false);
      rivals.push_back(v);
    }
  }
  return graph;
}

// One of the kinds above, of up to about 45 vertices.
inline PlainGraph anyConflicts(Random& random) {
  const Vertex order = 1 + random.below(45);
  switch (random.below(4)) {
    case 0:
      return smallShape(random);
    case 1:
      return strip(order, random);
    case 2:
      return auction(order, 2 + order / 2, 2 + random.below(2), random);
    default:
      return withFewConflicts(order, 3 + 9 * random.uniform(), random);
  }
}

}  // namespace replique::test
