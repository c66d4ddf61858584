#include "graph/subgraphs.h"

#include <algorithm>

#include "graph/builder.h"
#include "graph/neighbour_reader.h"

namespace replique {
namespace {

// Vertex v becomes names[v]. It copies the edges or the non-edges, whichever are fewer.
Graph renamed(const Graph& graph, std::span<const Vertex> names, const Control& control) {
  if (graph.density() > 0.5) return renamed(graph.complement(), names, control).complement();
  GraphBuilder builder(graph.order());
  NeighbourReader reader(graph, control);
  std::vector<Vertex> ends;
  std::vector<double> weights(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    weights[names[v]] = graph.weight(v);
    ends.clear();
    reader.forEach(v, [&](Vertex u) {
      if (u < v) ends.insert(ends.end(), {names[u], names[v]});
    });
    builder.addEdges(ends);
  }
  const Graph result = std::move(builder).finish(control);
  return graph.weighted() ? result.withWeights(weights) : result;
}

}  // namespace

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
