#include "solvers/search/searcher.h"

#include <algorithm>
#include <cmath>

namespace replique {

Buffer<std::int64_t> searchWeights(const Graph& graph) {
  if (!graph.weighted()) return {};
  double total = 0;
  for (Vertex v = 0; v < graph.order(); ++v) total += graph.weight(v);
  const int shift = total > 0 ? 59 - std::ilogb(total) : 0;
  Buffer<std::int64_t> weights(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) {
    weights[v] = std::max<std::int64_t>(1, std::int64_t(std::ldexp(graph.weight(v), shift)));
  }
  return weights;
}

Buffer<Weight> wideSearchWeights(const Graph& graph) {
  const Buffer<std::int64_t> narrow = searchWeights(graph);
  Buffer<Weight> wide(narrow.size());
  std::ranges::copy(narrow, wide.begin());
  return wide;
}

}  // namespace replique
