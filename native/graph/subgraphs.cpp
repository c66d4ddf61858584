#include "graph/subgraphs.h"

#include <algorithm>

#include "graph/builder.h"
#include "graph/neighbour_reader.h"

namespace replique {
namespace {

// Vertex v becomes names[v]. It copies the edges or the non-edges, whichever are fewer.
Graph renamed(const Graph& graph, std::span<const Vertex> names, const Control& control) {
  if (graph.density() > 0.5) return renamed(graph.complement(), names, control).complement();
  Graph result = mergeVertices(graph, names, graph.order(), control);
  if (!graph.weighted()) return result;
  std::vector<double> weights(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) weights[names[v]] = graph.weight(v);
  return result.withWeights(weights);
}

}  // namespace

Graph mergeVertices(const Graph& graph, std::span<const Vertex> merged, Vertex order,
                    const Control& control) {
  GraphBuilder builder(order);
  NeighbourReader reader(graph, control);
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < graph.order(); ++v) {
    ends.clear();
    reader.forEach(v, [&](Vertex u) {
      if (u < v) ends.insert(ends.end(), {merged[u], merged[v]});
    });
    builder.addEdges(ends);
  }
  return std::move(builder).finish(control);
}

Graph subgraphInOrder(const Graph& graph, std::span<const Vertex> vertices,
                      const Control& control) {
  if (std::ranges::is_sorted(vertices)) return graph.induced(vertices, control);
  std::vector<Vertex> ascending(vertices.begin(), vertices.end());
  std::ranges::sort(ascending);
  std::vector<Vertex> places(vertices.size());
  for (Vertex i = 0; i < vertices.size(); ++i) {
    places[std::ranges::lower_bound(ascending, vertices[i]) - ascending.begin()] = i;
  }
  return renamed(graph.induced(ascending, control), places, control);
}

void renumberWithin(std::span<const Vertex> kept, std::vector<Vertex>& vertices) {
  std::size_t count = 0;
  for (const Vertex v : vertices) {
    const auto place = std::ranges::lower_bound(kept, v);
    if (place != kept.end() && *place == v) vertices[count++] = Vertex(place - kept.begin());
  }
  vertices.resize(count);
}

}  // namespace replique
