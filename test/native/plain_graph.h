#pragma once

#include <vector>

#include "base/random.h"
#include "graph/builder.h"

namespace replique::test {

// An adjacency matrix that shares no code with the layouts, as a reference for them.
struct PlainGraph {
  Vertex order;
  std::vector<char> cells;

  PlainGraph(Vertex order, double density, Random& random)
      : order(order), cells(std::size_t{order} * order) {
    for (Vertex u = 0; u < order; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        cells[u * order + v] = cells[v * order + u] = char(random.uniform() < density);
      }
    }
  }

  bool edge(Vertex u, Vertex v) const { return cells[u * order + v]; }

  Graph build() const {
    std::vector<Vertex> ends;
    for (Vertex u = 0; u < order; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        if (edge(u, v)) ends.insert(ends.end(), {u, v});
      }
    }
    return graphFromEdges(order, ends, Control());
  }

  bool isMaximalClique(const std::vector<Vertex>& clique) const {
    for (Vertex v = 0; v < order; ++v) {
      std::size_t joined = 0;
      std::size_t listed = 0;
      for (const Vertex u : clique) {
        joined += edge(u, v);
        listed += u == v;
      }
      if (listed ? joined + 1 != clique.size() : joined == clique.size()) return false;
    }
    return true;
  }
};

// One density for each layout, and both sides of a half.
inline constexpr double kDensities[] = {0.008, 0.3, 0.5, 0.9, 0.993};

}  // namespace replique::test
