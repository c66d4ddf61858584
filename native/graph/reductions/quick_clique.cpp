#include "graph/reductions/quick_clique.h"

#include <algorithm>
#include <numeric>

#include "graph/cliques.h"
#include "graph/reductions/cores.h"

namespace replique {
namespace {

constexpr std::size_t kHubs = 8;
constexpr std::size_t kRanked = 2048;

// Keeps the `count` vertices of highest score, best first.
template <typename Score>
void keepBest(std::vector<Vertex>& vertices, std::size_t count, const Score& score) {
  const auto end = vertices.begin() + std::ptrdiff_t(std::min(count, vertices.size()));
  std::partial_sort(vertices.begin(), end, vertices.end(), [&](Vertex u, Vertex v) {
    return score(u) != score(v) ? score(u) > score(v) : u < v;
  });
  vertices.erase(end, vertices.end());
}

std::vector<Vertex> allVertices(const Graph& graph) {
  std::vector<Vertex> vertices(graph.order());
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

std::vector<Vertex> aroundHubs(const Graph& graph, const Control& control) {
  const auto score = [&](Vertex v) { return graph.weight(v) * (graph.degree(v) + 1.0); };
  std::vector<Vertex> hubs = allVertices(graph);
  keepBest(hubs, kHubs, score);
  std::vector<Vertex> best;
  for (const Vertex hub : hubs) {
    control.checkpoint();
    std::vector<Vertex> preferred(graph.lists()[hub].begin(), graph.lists()[hub].end());
    keepBest(preferred, kRanked, score);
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
  std::vector<Vertex> preferred = allVertices(graph);
  keepBest(preferred, 16 * kRanked,
           [&](Vertex v) { return graph.weight(v) / (graph.order() - graph.degree(v)); });
  control.checkpoint();
  return greedyClique(graph, preferred);
}

}  // namespace replique
