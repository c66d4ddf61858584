#include "solvers/proof/reduce/branch_choice.h"

#include <algorithm>

namespace replique {
namespace {

// A cut is worth branching on if its smaller side has this many vertices for each of its own.
constexpr std::size_t kSidePerCutVertex = 10;
constexpr Vertex kMostMirrorDegree = 16;

// The vertices by their distance from one of them.
struct Layers {
  Layers(const AdjacencyLists& lists, Vertex root) : depths(lists.order()) {
    order.reserve(lists.order());
    order.push_back(root);
    depths[root] = 1;
    for (std::size_t next = 0; next < order.size(); ++next) {
      for (const Vertex u : lists[order[next]]) {
        if (depths[u] != 0) continue;
        depths[u] = depths[order[next]] + 1;
        order.push_back(u);
      }
    }
  }

  std::vector<Vertex> order;
  std::vector<Vertex> depths;
};

// The vertices of a layer that have a neighbour in the next one cut the graph in two. Once they are
// decided the sides are solved apart, so their costs add up and do not multiply.
std::vector<Vertex> narrowCut(const AdjacencyLists& lists) {
  const Layers layers(lists, Layers(lists, 0).order.back());
  std::vector<Vertex> best;
  std::vector<Vertex> cut;
  std::size_t bestSide = 0;
  for (std::size_t seen = 0; seen < layers.order.size();) {
    const Vertex depth = layers.depths[layers.order[seen]];
    const auto isDeeper = [&](Vertex u) { return layers.depths[u] > depth; };
    cut.clear();
    for (; seen < layers.order.size() && !isDeeper(layers.order[seen]); ++seen) {
      const Vertex v = layers.order[seen];
      if (std::ranges::any_of(lists[v], isDeeper)) cut.push_back(v);
    }
    const std::size_t side = std::min(seen - cut.size(), layers.order.size() - seen);
    if (cut.empty() || side < kSidePerCutVertex * cut.size()) continue;
    if (!best.empty() && side * best.size() <= bestSide * cut.size()) continue;
    best = cut;
    bestSide = side;
  }
  return best;
}

}  // namespace

Vertex branchVertex(const AdjacencyLists& conflicts, Pacer& pacer) {
  pacer.spend(2 * conflicts.entries());
  const auto degreeOf = [&](Vertex v) { return conflicts[v].size(); };
  const std::vector<Vertex> cut = narrowCut(conflicts);
  if (!cut.empty()) return std::ranges::max(cut, {}, degreeOf);
  Vertex best = 0;
  for (Vertex v = 1; v < conflicts.order(); ++v) {
    if (degreeOf(v) > degreeOf(best)) best = v;
  }
  return best;
}

// If no best solution holds v, each holds two of its neighbours, or one could be swapped for v. A
// mirror is adjacent to all of them but a clique, and so to one of those two (Fomin, Grandoni and
// Kratsch, 2009).
std::vector<Vertex> mirrorsOf(const AdjacencyLists& conflicts, Vertex v, Pacer& pacer) {
  const auto around = conflicts[v];
  if (around.size() > kMostMirrorDegree) return {};
  // For each vertex, the set of v's neighbours that it is adjacent to.
  std::vector<std::uint32_t> meets(conflicts.order());
  std::vector<Vertex> mirrors;
  for (std::size_t i = 0; i < around.size(); ++i) {
    pacer.spend(around.size() + conflicts[around[i]].size());
    for (const Vertex u : conflicts[around[i]]) {
      if (meets[u] == 0) mirrors.push_back(u);
      meets[u] |= 1U << i;
    }
  }
  std::erase_if(mirrors, [&](Vertex u) {
    if (u == v || conflicts.contains(v, u)) return true;
    const std::uint32_t missed = meets[v] & ~meets[u];
    for (std::size_t i = 0; i < around.size(); ++i) {
      const bool isMissed = missed >> i & 1;
      if (isMissed && (missed & ~meets[around[i]]) != 1U << i) return true;
    }
    return false;
  });
  return mirrors;
}

}  // namespace replique
