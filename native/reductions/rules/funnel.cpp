// A funnel is a vertex v whose neighbours, but for one outlet, form a clique C in which none is
// heavier than v (Xiao and Nagamochi, 2013). A vertex of two neighbours is the simplest.
//
// A solution that has neither v nor the outlet can swap its one member of C for v. So some best
// solution has v, or else the outlet and perhaps a member of C. We pay for v at once, and let a
// member of C stand for itself together with the outlet: it inherits the outlet's neighbours. What
// the outlet weighs more than v stays with the outlet; what it weighs less is taken off C.
#include <algorithm>

#include "reductions/rules/reducer.h"

namespace replique {
namespace {

// `clique` has v's other neighbours.
bool isFunnel(Reducer& problem, Vertex v, Vertex outlet, std::span<const Vertex> clique) {
  // A fold that adds edges would hide the graph's cliques from the bounds, and slow the search.
  const std::size_t inherited = problem.graph.degree(outlet) - 1;
  if (clique.size() * inherited > clique.size() + inherited + 1) return false;
  const auto isHeavier = [&](Vertex u) { return problem.weight(u) > problem.weight(v); };
  return std::ranges::none_of(clique, isHeavier) && !problem.graph.findNonEdge(clique);
}

void fold(Reducer& problem, Vertex v, Vertex outlet, std::vector<Vertex>& clique) {
  ConflictGraph& graph = problem.graph;
  const Weight paid = problem.weight(v);
  const Weight surplus = problem.weight(outlet) - paid;
  problem.offset += paid;
  graph.remove(v);
  for (const Vertex u : clique) {
    if (graph.adjacent(u, outlet)) {
      graph.remove(u);
    } else if (surplus < 0) {
      problem.changeWeight(u, surplus);
    }
  }
  std::erase_if(clique, [&](Vertex u) { return !graph.alive(u); });

  const std::vector<Vertex>& inherited = problem.copyNeighbours(outlet);
  problem.changeWeight(outlet, -paid);
  for (const Vertex u : clique) graph.join(u, inherited);
  if (graph.alive(outlet)) clique.push_back(outlet);
  problem.trail.takeUnless(outlet, {&v, 1});
  problem.trail.takeUnless(v, clique);
}

}  // namespace

bool foldFunnel(Reducer& problem, Vertex v) {
  const std::vector<Vertex>& neighbours = problem.copyNeighbours(v);
  // The outlet is an end of every non-edge. The end with fewer neighbours is quicker to fold.
  auto ends = problem.graph.findNonEdge(neighbours);
  if (!ends) return false;
  auto& [first, second] = *ends;
  if (problem.graph.degree(first) > problem.graph.degree(second)) std::swap(first, second);
  for (const Vertex outlet : *ends) {
    std::vector<Vertex>& clique = problem.scratch;
    clique = neighbours;
    std::erase(clique, outlet);
    if (!isFunnel(problem, v, outlet, clique)) continue;
    fold(problem, v, outlet, clique);
    return true;
  }
  return false;
}

}  // namespace replique
