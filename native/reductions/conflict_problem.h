#pragma once

#include <span>

#include "base/pacer.h"
#include "graph/adjacency_lists.h"
#include "graph/fixed_point.h"

namespace replique {

// A clique problem as an independent set of its non-edges, the conflicts, with exact weights. It
// owns nothing.
struct ConflictView {
  const AdjacencyLists& lists;
  std::span<const Weight> weights;  // empty if each is 1

  Vertex order() const { return lists.order(); }
  bool weighted() const { return !weights.empty(); }
  Weight weight(Vertex v) const { return weighted() ? weights[v] : 1; }
};

struct ConflictProblem {
  AdjacencyLists lists;
  Buffer<Weight> weights;

  ConflictView view() const { return {lists, weights}; }
};

// Empty for a graph that has no weights.
Buffer<Weight> exactWeights(const FixedPoint& fixed);

// The graph whose cliques are the problem's independent sets. Its weights are on the scale of
// `fixed`.
FixedPoint cliqueProblem(ConflictProblem problem, const FixedPoint& fixed, const Control& control);

// The subgraph on `kept`, which are ascending, on the same scale.
FixedPoint inducedProblem(const FixedPoint& fixed, std::span<const Vertex> kept,
                          const Control& control);

// The same problem with its vertices numbered breadth first, which puts neighbours near each other
// in memory. Its vertex i is names[i].
ConflictProblem inBreadthOrder(ConflictView problem, Buffer<Vertex>& names, Pacer& pacer);

// Takes parts of a problem, each in time in step with the part alone.
class PartTaker {
 public:
  explicit PartTaker(Vertex order) : slots_(order) {}

  // Its vertex i is members[i]. They are ascending.
  ConflictProblem take(ConflictView whole, std::span<const Vertex> members);

 private:
  Buffer<Vertex> slots_;  // one more than each member's index, and otherwise 0
};

}  // namespace replique
