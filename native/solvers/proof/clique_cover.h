#pragma once

#include <vector>

#include "base/pacer.h"
#include "reductions/conflict_problem.h"

namespace replique {

// A colouring of a nearly complete graph, found in near-linear time as a cover of its conflicts by
// cliques. It gives each class's weight, on one of its vertices. So their sum over a component
// bounds that component.
Buffer<Weight> coverByCliques(ConflictView problem, Pacer& pacer);

struct CliqueCover {
  Buffer<Weight> shares;
  // Without weights, it meets the bound on each bipartite component whose matching had time to
  // become maximum. That serves the graphs that are too large for the rule for crowns.
  std::vector<Vertex> clique;
};

// The same, with the clique that comes of it.
CliqueCover coverAndMatch(ConflictView problem, Pacer& pacer);

// A looser bound in one pass: a clique holds at most one end of each non-edge of a greedy matching.
Weight matchingBound(const FixedPoint& weights, const AdjacencyLists& conflicts,
                     const Control& control);

}  // namespace replique
