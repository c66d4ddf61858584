#include "reductions/restriction.h"

#include <algorithm>

#include "graph/cliques.h"
#include "graph/subgraphs.h"

namespace replique {

Restriction::Restriction(const Graph& graph, const Constraints& constraints, const Control& control)
    : whole_(constraints.empty()), required_(constraints.containing), graph_(graph) {
  if (whole_) return;
  kept_ = commonNeighbours(graph, constraints.containing, constraints.excluding);
  graph_ = graph.induced(kept_, control);
}

std::vector<Vertex> Restriction::lift(std::span<const Vertex> clique) const {
  std::vector<Vertex> lifted = required_;
  for (const Vertex v : clique) lifted.push_back(original(v));
  if (!std::ranges::is_sorted(lifted)) std::ranges::sort(lifted);
  return lifted;
}

std::vector<Vertex> Restriction::project(std::span<const Vertex> clique) const {
  std::vector<Vertex> projected(clique.begin(), clique.end());
  if (!whole_) renumberWithin(kept_, projected);
  return projected;
}

}  // namespace replique
