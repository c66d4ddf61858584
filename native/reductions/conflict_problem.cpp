#include "reductions/conflict_problem.h"

namespace replique {

Buffer<Weight> exactWeights(const FixedPoint& fixed) {
  if (!fixed.graph().weighted()) return {};
  Buffer<Weight> weights(fixed.graph().order());
  for (Vertex v = 0; v < weights.size(); ++v) weights[v] = fixed[v];
  return weights;
}

Graph cliqueGraph(ConflictProblem problem, const FixedPoint& fixed, const Control& control) {
  Graph graph = Graph::fromLists(std::move(problem.lists), control, true);
  if (!fixed.graph().weighted()) return graph;
  Buffer<double> weights(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) weights[v] = fixed.nearest(problem.weights[v]);
  return graph.withWeights(weights);
}

ConflictProblem PartTaker::take(ConflictView whole, std::span<const Vertex> members) {
  const auto order = Vertex(members.size());
  std::uint64_t mostEntries = 0;
  for (Vertex i = 0; i < order; ++i) {
    slots_[members[i]] = i + 1;
    mostEntries += whole.lists[members[i]].size();
  }
  ConflictProblem part{AdjacencyLists::withRoom(order, mostEntries + 1), {}};
  if (whole.weighted()) part.weights = Buffer<Weight>(order);
  std::uint64_t entries = 0;
  for (Vertex i = 0; i < order; ++i) {
    for (const Vertex u : whole.lists[members[i]]) {
      part.lists.targets[entries] = slots_[u] - 1;
      entries += slots_[u] != 0;
    }
    part.lists.offsets[i + 1] = entries;
    if (whole.weighted()) part.weights[i] = whole.weights[members[i]];
  }
  for (const Vertex v : members) slots_[v] = 0;
  return part;
}

}  // namespace replique
