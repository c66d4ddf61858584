#include "reductions/rules/reducer.h"

namespace replique {

Reducer::Reducer(ConflictView problem, Pacer& pacer)
    : pacer(pacer), firstOrder(problem.order()), graph(problem.lists, pacer) {
  marks_.assign(problem.order(), 0);
  weights_.append(problem.weights);
}

void Reducer::allowWeights() {
  if (!weighted()) weights_.assign(graph.order(), 1);
}

void Reducer::changeWeight(Vertex v, Weight change) {
  if (weight(v) + change <= 0) return graph.remove(v);
  if (change == 0) return;
  if (trial_) savedWeights_.push({v, weights_[v]});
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

Vertex Reducer::add(Weight weight, std::span<const Vertex> neighbours, Vertex spareRoom) {
  weights_.push(weight);
  marks_.push(0);
  return graph.add(neighbours, spareRoom);
}

void Reducer::startTrial() {
  graph.startTrial();
  trial_ = {offset, trail.length()};
}

void Reducer::keepTrial() {
  graph.keepTrial();
  savedWeights_.resize(0);
  trial_.reset();
}

void Reducer::undoTrial() {
  if (!trial_) return;
  graph.undoTrial();
  while (!savedWeights_.empty()) {
    const SavedWeight saved = savedWeights_.pop();
    weights_[saved.vertex] = saved.weight;
  }
  if (weighted()) weights_.resize(graph.order());
  marks_.resize(graph.order());
  offset = trial_->offset;
  trail.cutTo(trial_->trailLength);
  trial_.reset();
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
