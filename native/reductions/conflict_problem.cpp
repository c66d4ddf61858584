#include "reductions/conflict_problem.h"

namespace replique {

Buffer<Weight> exactWeights(const FixedPoint& fixed) {
  if (!fixed.graph().weighted()) return {};
  Buffer<Weight> weights(fixed.graph().order());
  for (Vertex v = 0; v < weights.size(); ++v) weights[v] = fixed[v];
  return weights;
}

FixedPoint cliqueProblem(ConflictProblem problem, const FixedPoint& fixed, const Control& control) {
  const Graph graph = Graph::fromLists(std::move(problem.lists), control, true);
  return fixed.forPart(graph, std::move(problem.weights));
}

FixedPoint inducedProblem(const FixedPoint& fixed, std::span<const Vertex> kept,
                          const Control& control) {
  Buffer<Weight> weights(fixed.graph().weighted() ? kept.size() : 0);
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = fixed[kept[i]];
  return fixed.forPart(fixed.graph().withoutWeights().induced(kept, control), std::move(weights));
}

ConflictProblem inBreadthOrder(ConflictView problem, Buffer<Vertex>& names, Pacer& pacer) {
  // On a large graph each list is a wait for memory, so it is asked for this many turns ahead.
  constexpr Vertex kLookAhead = 6;
  const AdjacencyLists& lists = problem.lists;
  const Vertex order = problem.order();
  ConflictProblem sorted{AdjacencyLists::withRoom(order, lists.entries()),
                         Buffer<Weight>(problem.weights.size())};
  names = Buffer<Vertex>(order);
  Buffer<Vertex> slots(order);  // one more than each vertex's new number
  Vertex count = 0;
  const auto numberOf = [&](Vertex v) {
    if (slots[v] == 0) {
      __builtin_prefetch(&lists.offsets[v]);
      names[count] = v;
      slots[v] = ++count;
    }
    return slots[v] - 1;
  };
  Vertex* to = sorted.lists.targets.data();
  for (Vertex i = 0, root = 0; i < order; ++i) {
    while (i == count) numberOf(root++);
    if (i + kLookAhead < count) __builtin_prefetch(lists[names[i + kLookAhead]].data());
    pacer.spend(2 * lists[names[i]].size() + 2);
    Vertex* first = to;
    for (const Vertex u : lists[names[i]]) *to++ = numberOf(u);
    std::sort(first, to);
    sorted.lists.offsets[i + 1] = std::uint64_t(to - sorted.lists.targets.data());
  }
  for (Vertex i = 0; i < sorted.weights.size(); ++i) sorted.weights[i] = problem.weights[names[i]];
  return sorted;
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
