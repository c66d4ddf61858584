#include "reductions/components.h"

#include <algorithm>

#include "base/bits.h"
#include "base/counting_sort.h"
#include "base/stack.h"

namespace replique {

Components::Components(const AdjacencyLists& conflicts, Pacer& pacer)
    : component_(conflicts.order()), members_(conflicts.order()) {
  Stack<Vertex> sizes;
  Buffer<Vertex>& queue = members_;
  for (Vertex root = 0; root < conflicts.order(); ++root) {
    if (component_[root]) continue;
    const auto label = Vertex(sizes.size() + 1);
    Vertex size = 0;
    component_[queue[size++] = root] = label;
    for (Vertex i = 0; i < size; ++i) {
      pacer.spend(conflicts[queue[i]].size() + 1);
      for (const Vertex u : conflicts[queue[i]]) {
        if (!component_[u]) component_[queue[size++] = u] = label;
      }
    }
    sizes.push(size);
  }

  Buffer<Vertex> sizeStarts(conflicts.order() + std::size_t{2});
  Buffer<Vertex> ranks(sizes.size());
  countingSort<Vertex>(
      sizes.size(), sizeStarts, [&](std::size_t found) { return sizes[found]; },
      [&](std::size_t found, Vertex rank) {
        pacer.spend(1);
        ranks[found] = rank;
      });
  for (Vertex& component : component_) component = ranks[component - 1];

  starts_ = Buffer<Vertex>(sizes.size() + 1);
  countingSort<Vertex>(
      conflicts.order(), starts_, [&](Vertex v) { return component_[v]; },
      [&](Vertex v, Vertex position) {
        pacer.spend(1);
        members_[position] = v;
      });
}

bool suitsComponents(const Graph& graph) {
  if (graph.layout() != Layout::Bits) return graph.layout() == Layout::SparseComplement;
  // Two parts of like size are joined by half of all pairs, and others would not repay the copy.
  if (graph.density() < 0.5) return false;
  const Graph complement = graph.complement();
  std::vector<std::uint64_t> row(ceilDiv(graph.order(), 64));
  std::vector<std::uint64_t> seen(row.size());
  std::vector<Vertex> reached{0};
  seen[0] = 1;
  for (std::size_t next = 0; next < reached.size() && reached.size() < graph.order(); ++next) {
    complement.copyRow(reached[next], row.data());
    for (std::size_t i = 0; i < row.size(); ++i) {
      forEachBit(row[i] & ~seen[i], i, [&](Vertex v) { reached.push_back(v); });
      seen[i] |= row[i];
    }
  }
  return reached.size() < graph.order();
}

}  // namespace replique
