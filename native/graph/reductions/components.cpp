#include "graph/reductions/components.h"

#include <algorithm>
#include <numeric>

#include "base/stack.h"

namespace replique {

Components::Components(const Graph& graph, const Control& control)
    : graph_(graph),
      conflicts_(graph.complement(), control),
      component_(graph.order()),
      place_(graph.order()),
      members_(graph.order()) {
  Pacer pacer(control);
  Stack<Vertex> sizes;
  Buffer<Vertex>& queue = members_;
  for (Vertex root = 0; root < graph.order(); ++root) {
    if (component_[root]) continue;
    const auto label = Vertex(sizes.size() + 1);
    Vertex size = 0;
    component_[queue[size++] = root] = label;
    for (Vertex i = 0; i < size; ++i) {
      pacer.spend(conflicts()[queue[i]].size() + 1);
      for (const Vertex u : conflicts()[queue[i]]) {
        if (!component_[u]) component_[queue[size++] = u] = label;
      }
    }
    sizes.push(size);
  }

  Buffer<Vertex> smaller(graph.order() + std::size_t{2});
  for (const Vertex size : sizes.items()) ++smaller[size + 1];
  std::partial_sum(smaller.begin(), smaller.end(), smaller.begin());
  Buffer<Vertex> ranks(sizes.size());
  starts_ = Buffer<Vertex>(sizes.size() + 1);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    pacer.spend(1);
    ranks[i] = smaller[sizes[i]]++;
    starts_[ranks[i] + 1] = std::exchange(sizes[i], 0);
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (Vertex v = 0; v < graph.order(); ++v) {
    pacer.spend(1);
    place_[v] = sizes[component_[v] - 1]++;
    component_[v] = ranks[component_[v] - 1];
    members_[starts_[component_[v]] + place_[v]] = v;
  }
}

Graph Components::subgraph(Vertex component, const Control& control) const {
  if (count() == 1) return graph_;
  const auto vertices = members(component);
  Pacer pacer(control);
  Buffer<Vertex> lengths(vertices.size());
  Buffer<double> weights(graph_.weighted() ? vertices.size() : 0);
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    pacer.spend(1);
    lengths[i] = Vertex(conflicts()[vertices[i]].size());
    if (graph_.weighted()) weights[i] = graph_.weight(vertices[i]);
  }
  AdjacencyLists lists = AdjacencyLists::withLengths(lengths);
  Vertex* to = lists.targets.data();
  for (const Vertex v : vertices) {
    pacer.spend(conflicts()[v].size() + 1);
    for (const Vertex u : conflicts()[v]) *to++ = place_[u];
  }
  const Graph part = Graph::fromLists(std::move(lists), control, true);
  return graph_.weighted() ? part.withWeights(weights) : part;
}

bool suitsComponents(const Graph& graph) {
  constexpr Vertex kMaxDenseOrder = 8192;
  if (graph.layout() != Layout::Bits) return graph.layout() == Layout::SparseComplement;
  if (graph.order() > kMaxDenseOrder || graph.density() < 0.75) return false;
  const Graph complement = graph.complement();
  std::vector<std::uint64_t> row(ceilDiv(graph.order(), 64));
  std::vector<std::uint64_t> seen(row.size());
  std::vector<Vertex> reached{0};
  seen[0] = 1;
  for (std::size_t next = 0; next < reached.size() && reached.size() < graph.order(); ++next) {
    complement.copyRow(reached[next], row.data());
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (auto rest = row[i] & ~seen[i]; rest; rest &= rest - 1) {
        reached.push_back(Vertex(i * 64 + std::countr_zero(rest)));
      }
      seen[i] |= row[i];
    }
  }
  return reached.size() < graph.order();
}

}  // namespace replique
