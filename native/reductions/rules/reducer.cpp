#include "reductions/rules/reducer.h"

namespace replique {

Reducer::Reducer(ConflictView problem, Pacer& pacer)
    : pacer(pacer), graph(problem.lists, pacer), trail(problem.order()), marks_(problem.order()) {
  if (!problem.weighted()) return;
  weights_ = Buffer<Weight>(problem.order());
  std::ranges::copy(problem.weights, weights_.begin());
}

void Reducer::changeWeight(Vertex v, Weight change) {
  if (weight(v) + change <= 0) return graph.remove(v);
  if (change == 0) return;
  weights_[v] += change;
  graph.markChanged(v);
  if (graph.degree(v) > kMaxLocalDegree) return;
  for (const Vertex u : graph.neighbours(v)) graph.markChanged(u);
}

void Reducer::take(Vertex v) {
  offset += weight(v);
  trail.takeUnless(v, {});
  const std::vector<Vertex>& neighbours = copyNeighbours(v);
  graph.remove(v);
  for (const Vertex u : neighbours) graph.remove(u);
}

std::vector<Vertex>& Reducer::copyNeighbours(Vertex v) {
  const auto list = graph.neighbours(v);
  copied_.assign(list.begin(), list.end());
  return copied_;
}

Buffer<Vertex> Reducer::survivors() const {
  Buffer<Vertex> kept(graph.living());
  for (Vertex v = 0, filled = 0; v < graph.order(); ++v) {
    if (graph.alive(v)) kept[filled++] = v;
  }
  return kept;
}

ConflictProblem Reducer::rest(std::span<const Vertex> survivors) {
  ConflictProblem problem{graph.rest(survivors), {}};
  if (!weighted()) return problem;
  problem.weights = Buffer<Weight>(survivors.size());
  for (std::size_t i = 0; i < survivors.size(); ++i) problem.weights[i] = weights_[survivors[i]];
  return problem;
}

}  // namespace replique
