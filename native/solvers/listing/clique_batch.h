#pragma once

#include "base/stack.h"
#include "graph/cliques.h"

namespace replique {

// Cliques side by side, as they cross to JavaScript.
struct CliqueBatch {
  CliqueBatch() { offsets.push(0); }

  // Keeps its memory.
  void clear() {
    vertices.resize(0);
    offsets.resize(1);
    weights.resize(0);
  }

  void add(std::span<const Vertex> clique, const Graph& graph) {
    vertices.append(clique);
    offsets.push(std::uint32_t(vertices.size()));
    if (graph.weighted()) weights.push(weightOf(graph, clique));
  }

  Stack<Vertex> vertices;
  Stack<std::uint32_t> offsets;  // where each starts, and where the last ends
  Stack<double> weights;         // empty for a graph that has none
};

}  // namespace replique
