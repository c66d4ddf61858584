#include "reductions/quick_clique.h"

#include <algorithm>
#include <functional>

#include "graph/cliques.h"
#include "graph/ranking.h"
#include "reductions/cores.h"

namespace replique {
namespace {

constexpr std::size_t kHubs = 8;
constexpr std::size_t kRanked = 2048;

std::vector<Vertex> aroundHubs(const Graph& graph, const Control& control) {
  const auto score = [&](Vertex v) { return graph.weight(v) * (graph.degree(v) + 1.0); };
  std::vector<Vertex> best;
  for (const Vertex hub : bestOf(graph.order(), std::identity(), kHubs, score, control)) {
    if (std::binary_search(best.begin(), best.end(), hub)) continue;
    control.checkpoint();
    const auto list = graph.lists()[hub];
    std::vector<Vertex> preferred = bestOf(
        list.size(), [&](Vertex i) { return list[i]; }, kRanked, score, control);
    preferred.insert(preferred.begin(), hub);
    std::vector<Vertex> clique = greedyClique(graph, preferred);
    if (best.empty() || weightOf(graph, clique) > weightOf(graph, best)) best = std::move(clique);
  }
  return best;
}

// Takes a vertex with the fewest non-neighbours left, again and again.
std::vector<Vertex> fewestConflictsFirst(const AdjacencyLists& conflicts, const Control& control) {
  DegreeQueue queue(conflicts, control);
  Buffer<std::uint8_t> gone(conflicts.order());
  std::vector<Vertex> clique;
  Pacer pacer(control);
  while (!queue.empty()) {
    const Vertex v = queue.pop();
    pacer.spend(1);
    if (gone[v]) continue;
    clique.push_back(v);
    gone[v] = 1;
    // On a large graph each list is a wait for memory, so they are all asked for first.
    for (const Vertex u : conflicts[v]) __builtin_prefetch(&conflicts.offsets[u]);
    for (const Vertex u : conflicts[v]) __builtin_prefetch(conflicts[u].data());
    for (const Vertex u : conflicts[v]) {
      if (std::exchange(gone[u], 1)) continue;
      pacer.spend(conflicts[u].size());
      for (const Vertex w : conflicts[u]) {
        if (!gone[w]) queue.decrement(w);
      }
    }
  }
  return clique;
}

}  // namespace

std::vector<Vertex> quickClique(const Graph& graph, const Control& control) {
  if (graph.layout() == Layout::Sparse) return aroundHubs(graph, control);
  if (graph.layout() == Layout::SparseComplement && !graph.weighted()) {
    return fewestConflictsFirst(graph.lists(), control);
  }
  const auto score = [&](Vertex v) { return graph.weight(v) / (graph.order() - graph.degree(v)); };
  // The denser the graph, the further down the ranking a vertex may still fit.
  const std::size_t ranked = graph.density() > 0.75 ? 16 * kRanked : kRanked;
  return greedyClique(graph, bestOf(graph.order(), std::identity(), ranked, score, control));
}

}  // namespace replique
