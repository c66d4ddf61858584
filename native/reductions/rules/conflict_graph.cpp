#include "reductions/rules/conflict_graph.h"

#include <algorithm>

namespace replique {
namespace {

// So many entries are searched sooner one by one than by halving.
constexpr Vertex kShortList = 32;

}  // namespace

ConflictGraph::ConflictGraph(const AdjacencyLists& lists, Pacer& pacer)
    : pacer_(pacer), living_(lists.order()), entries_(lists.entries()) {
  rows_.resize(lists.order());
  isChanged_.resize(lists.order());
  // The spare room, which is not resident until used, saves a copy when the first list grows.
  targets_.resize(lists.entries() + lists.entries() / 2);
  targets_.resize(lists.entries());
  for (Vertex v = order(); v-- > 0;) {
    const auto degree = Vertex(lists[v].size());
    pacer_.spend(degree / 4 + 1);
    std::copy_n(lists[v].data(), degree, targets_.data() + lists.offsets[v]);
    rows_[v] = {lists.offsets[v], degree, degree, degree, degree, true, false};
    isChanged_[v] = false;
    markChanged(v);
  }
}

void ConflictGraph::sweepOut(Vertex v) {
  Row& row = rowToChange(v);
  pacer_.spend(row.length / 2);
  Vertex* list = targets_.data() + row.start;
  Vertex kept = 0;
  Vertex sorted = 0;
  for (Vertex i = 0; i < row.length; ++i) {
    const Vertex u = list[i];
    list[kept] = u;
    kept += alive(u);
    if (i < row.sorted) sorted = kept;
  }
  row.length = kept;
  row.sorted = sorted;
}

// Removed vertices are not swept out here, or two hubs would take a pass for each question.
bool ConflictGraph::adjacent(Vertex u, Vertex v) {
  if (rows_[u].length > rows_[v].length) std::swap(u, v);
  const Row& row = rows_[u];
  Vertex* list = targets_.data() + row.start;
  Vertex* end = list + row.length;
  if (row.length <= kShortList) {
    pacer_.spend(row.length / 8 + 1);
    return std::find(list, end, v) != end;
  }
  // Sorting the tail in at this length keeps both it and the search near the list's square root.
  const std::uint64_t tail = row.length - row.sorted;
  if (tail > kShortList && tail * tail > row.length) {
    pacer_.spend(row.length);
    const Vertex sorted = std::exchange(rowToChange(u).sorted, row.length);
    std::sort(list + sorted, end);
    std::inplace_merge(list, list + sorted, end);
  }
  pacer_.spend((row.length - row.sorted) / 8 + 4);
  return std::binary_search(list, list + row.sorted, v) ||
         std::find(list + row.sorted, end, v) != end;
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
    --rowToChange(u).degree;
    markChanged(u);
  }
  pacer_.spend(degree(v) / 2);
  rowToChange(v).alive = false;
  entries_ -= 2 * std::uint64_t{degree(v)};
  --living_;
}

Vertex ConflictGraph::add(std::span<const Vertex> neighbours, Vertex spareRoom) {
  const Vertex v = order();
  const auto degree = Vertex(neighbours.size());
  pacer_.spend(degree + 1);
  rows_.push({targets_.size(), degree, degree + spareRoom, degree, 0, true, false});
  targets_.append(neighbours);
  targets_.resize(targets_.size() + spareRoom);
  isChanged_.push(false);
  entries_ += degree;
  ++living_;
  for (const Vertex u : neighbours) append(u, v);
  markChanged(v);
  return v;
}

void ConflictGraph::join(Vertex v, std::span<const Vertex> others) {
  for (const Vertex u : others) {
    if (adjacent(u, v)) continue;
    append(u, v);
    append(v, u);
  }
  markChanged(v);
}

void ConflictGraph::append(Vertex v, Vertex neighbour) {
  Row& row = rowToChange(v);
  if (row.length == row.room) {
    sweepOut(v);
    // A list that stayed nearly full would be swept again and again.
    if (row.length >= row.room - row.room / 4) {
      const std::size_t start = targets_.size();
      row.room = Vertex(std::min<std::uint64_t>(~Vertex{0}, row.room * std::uint64_t{2} + 2));
      targets_.resize(start + row.room);
      std::copy_n(targets_.data() + row.start, row.length, targets_.data() + start);
      row.start = start;
    }
  }
  targets_[row.start + row.length++] = neighbour;
  ++row.degree;
  ++entries_;
  markChanged(v);
}

Vertex ConflictGraph::popChanged() {
  const Vertex v = changed_.pop();
  isChanged_[v] = false;
  return v;
}

void ConflictGraph::startTrial() { trial_ = {order(), living_, entries_, targets_.size()}; }

void ConflictGraph::save(Vertex v) {
  Row& row = rows_[v];
  pacer_.spend(row.length / 8 + 2);
  savedRows_.push({v, row});
  savedTargets_.append({targets_.data() + row.start, row.length});
  row.saved = true;
}

void ConflictGraph::keepTrial() {
  while (!savedRows_.empty()) rows_[savedRows_.pop().vertex].saved = false;
  savedTargets_.resize(0);
  trial_ = {};
}

void ConflictGraph::undoTrial() {
  while (anyChanged()) popChanged();
  const Vertex* list = savedTargets_.data();
  for (const auto& [v, row] : savedRows_) {
    rows_[v] = row;
    std::copy_n(list, row.length, targets_.data() + row.start);
    list += row.length;
  }
  rows_.resize(trial_.order);
  isChanged_.resize(trial_.order);
  targets_.resize(trial_.targets);
  living_ = trial_.living;
  entries_ = trial_.entries;
  keepTrial();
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
