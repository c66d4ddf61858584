#include "reductions/rules/conflict_graph.h"

#include <algorithm>

namespace replique {

ConflictGraph::ConflictGraph(const AdjacencyLists& lists, Pacer& pacer)
    : pacer_(pacer),
      living_(lists.order()),
      firstEntries_(lists.entries()),
      rows_(lists.order()),
      alive_(lists.order()),
      isChanged_(lists.order()) {
  // The spare room, which is not resident until used, saves a copy when the first list grows.
  targets_.resize(lists.entries() + lists.entries() / 2);
  targets_.resize(lists.entries());
  for (Vertex v = order(); v-- > 0;) {
    const auto degree = Vertex(lists[v].size());
    pacer_.spend(degree + 1);
    std::copy_n(lists[v].data(), degree, targets_.data() + lists.offsets[v]);
    rows_[v] = {lists.offsets[v], degree, degree, degree};
    alive_[v] = true;
    markChanged(v);
  }
}

std::span<const Vertex> ConflictGraph::neighbours(Vertex v) {
  Row& row = rows_[v];
  Vertex* first = targets_.data() + row.start;
  pacer_.spend(row.length / 8 + 1);
  if (row.length != row.degree) {
    row.length = Vertex(
        std::remove_if(first, first + row.length, [&](Vertex u) { return !alive_[u]; }) - first);
  }
  return {first, row.length};
}

bool ConflictGraph::adjacent(Vertex u, Vertex v) {
  if (degree(u) > degree(v)) std::swap(u, v);
  const auto list = neighbours(u);
  return std::find(list.begin(), list.end(), v) != list.end();
}

std::optional<std::array<Vertex, 2>> ConflictGraph::findNonEdge(std::span<const Vertex> vertices) {
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!adjacent(vertices[i], vertices[j])) return {{vertices[j], vertices[i]}};
    }
  }
  return std::nullopt;
}

void ConflictGraph::remove(Vertex v) {
  for (const Vertex u : neighbours(v)) {
    --rows_[u].degree;
    markChanged(u);
  }
  alive_[v] = false;
  --living_;
}

void ConflictGraph::join(Vertex v, std::span<const Vertex> others) {
  for (const Vertex u : others) {
    if (adjacent(u, v)) continue;
    append(u, v);
    append(v, u);
    markChanged(u);
  }
  markChanged(v);
}

void ConflictGraph::append(Vertex v, Vertex neighbour) {
  Row& row = rows_[v];
  if (row.length == row.room) neighbours(v);
  if (row.length == row.room) {
    const std::size_t start = targets_.size();
    row.room = Vertex(std::min<std::uint64_t>(order(), row.room * std::uint64_t{2} + 2));
    targets_.resize(start + row.room);
    std::copy_n(targets_.data() + row.start, row.length, targets_.data() + start);
    row.start = start;
  }
  targets_[row.start + row.length++] = neighbour;
  ++row.degree;
}

void ConflictGraph::markChanged(Vertex v) {
  if (!std::exchange(isChanged_[v], true)) changed_.push(v);
}

Vertex ConflictGraph::popChanged() {
  const Vertex v = changed_.pop();
  isChanged_[v] = false;
  return v;
}

AdjacencyLists ConflictGraph::rest(std::span<const Vertex> kept) {
  Buffer<Vertex> rank(order());
  Buffer<Vertex> lengths(kept.size());
  for (Vertex i = 0; i < kept.size(); ++i) {
    pacer_.spend(1);
    rank[kept[i]] = i;
    lengths[i] = degree(kept[i]);
  }
  AdjacencyLists lists = AdjacencyLists::withLengths(lengths);
  std::fill(lengths.begin(), lengths.end(), 0);
  // Writing each arc from its far end leaves the lists ascending.
  for (Vertex i = 0; i < kept.size(); ++i) {
    for (const Vertex u : neighbours(kept[i])) {
      lists.targets[lists.offsets[rank[u]] + lengths[rank[u]]++] = i;
    }
  }
  return lists;
}

}  // namespace replique
