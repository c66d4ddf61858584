#include "graph/reductions/neighbour_reader.h"

namespace replique {

ListView::ListView(const Graph& graph, const Control& control) : graph_(graph) {
  if (graph.layout() == Layout::Sparse) return;
  Buffer<Vertex> degrees(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) degrees[v] = graph.degree(v);
  Vertex* to = copy_.emplace(AdjacencyLists::withLengths(degrees)).targets.data();
  NeighbourReader reader(graph, control);
  for (Vertex v = 0; v < graph.order(); ++v) reader.forEach(v, [&](Vertex u) { *to++ = u; });
}

}  // namespace replique
