// Twins have the same neighbours N, so a best solution has all of them or none: they are as one
// vertex of their total weight. If that is as much as N without its lightest vertex, only the whole
// of N can beat them. Then they are taken, unless N is independent and heavier, and in that case
// one vertex can stand for N, with the difference as its weight (Lamm and others, 2019).
#include <algorithm>

#include "reductions/rules/reducer.h"

namespace replique {
namespace {

// The twins are sought among the neighbours of one vertex of N, unless each has more than this.
constexpr Vertex kMostSearched = 256;

// Lists v and its twins in the problem's scratch space.
void findTwins(Reducer& problem, Vertex v, std::span<const Vertex> shared) {
  ConflictGraph& graph = problem.graph;
  problem.scratch.assign({v});
  const Vertex via = std::ranges::min(shared, {}, [&](Vertex u) { return graph.degree(u); });
  if (graph.degree(via) > kMostSearched) return;
  problem.clearMarks();
  for (const Vertex u : shared) problem.mark(u);
  const auto isShared = [&](Vertex u) { return problem.markOf(u) != 0; };
  for (const Vertex u : graph.neighbours(via)) {
    problem.pacer.spend(1);
    if (u == v || graph.degree(u) != shared.size()) continue;
    if (std::ranges::all_of(graph.neighbours(u), isShared)) problem.scratch.push_back(u);
  }
}

bool isIndependent(ConflictGraph& graph, std::span<const Vertex> vertices) {
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (graph.adjacent(vertices[i], vertices[j])) return false;
    }
  }
  return true;
}

void mergeTwins(Reducer& problem, std::span<const Vertex> twins) {
  for (const Vertex twin : twins.subspan(1)) {
    problem.changeWeight(twins[0], problem.weight(twin));
    problem.trail.takeWith(twin, twins[0]);
    problem.graph.remove(twin);
  }
}

void foldShared(Reducer& problem, std::span<const Vertex> twins, std::span<const Vertex> shared,
                Weight difference) {
  ConflictGraph& graph = problem.graph;
  const Vertex kept = std::ranges::max(shared, {}, [&](Vertex u) { return graph.degree(u); });
  for (const Vertex twin : twins) {
    problem.offset += problem.weight(twin);
    problem.trail.takeUnless(twin, {&kept, 1});
    graph.remove(twin);
  }
  std::vector<Vertex> inherited;
  for (const Vertex u : shared) {
    if (u == kept) continue;
    problem.trail.takeWith(u, kept);
    const auto list = graph.neighbours(u);
    inherited.insert(inherited.end(), list.begin(), list.end());
    graph.remove(u);
  }
  graph.join(kept, inherited);
  problem.changeWeight(kept, difference - problem.weight(kept));
}

}  // namespace

bool foldTwins(Reducer& problem, Vertex v) {
  const std::vector<Vertex>& shared = problem.copyNeighbours(v);
  if (shared.empty()) return false;
  findTwins(problem, v, shared);
  const std::vector<Vertex>& twins = problem.scratch;
  Weight ofTwins = 0;
  for (const Vertex twin : twins) ofTwins += problem.weight(twin);
  Weight ofShared = 0;
  Weight lightest = problem.weight(shared[0]);
  for (const Vertex u : shared) {
    ofShared += problem.weight(u);
    lightest = std::min(lightest, problem.weight(u));
  }

  if (ofTwins < ofShared - lightest) {
    if (!problem.weighted() || twins.size() == 1) return false;
    mergeTwins(problem, twins);
  } else if (ofTwins < ofShared && isIndependent(problem.graph, shared)) {
    foldShared(problem, twins, shared, ofShared - ofTwins);
  } else {
    for (const Vertex twin : twins) problem.take(twin);
  }
  return true;
}

}  // namespace replique
