#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace replique {

// As Graph::induced(), for distinct vertices in any order.
Graph subgraphInOrder(const Graph& graph, std::span<const Vertex> vertices, const Control& control);

// Vertex v becomes merged[v], which is below `order` and which others may become too. Weights are
// lost.
Graph mergeVertices(const Graph& graph, std::span<const Vertex> merged, Vertex order,
                    const Control& control);

// Renumbers the vertices by their place in `kept`, which is ascending, and drops the others.
void renumberWithin(std::span<const Vertex> kept, std::vector<Vertex>& vertices);

}  // namespace replique
