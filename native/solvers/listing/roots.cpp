#include "solvers/listing/roots.h"

#include <algorithm>

#include "base/parallel.h"
#include "graph/neighbour_reader.h"
#include "reductions/cores.h"

namespace replique {
namespace {

// A dense graph with more edges is not copied into lists for its degeneracy order. Rising degree is
// nearly as good there.
constexpr std::uint64_t kMostListedEdges = std::uint64_t{1} << 22;
constexpr std::size_t kEntriesPerTask = std::size_t{1} << 15;

Buffer<Vertex> rootOrder(const Graph& graph, const Control& control) {
  if (graph.layout() == Layout::Sparse || graph.edgeCount() <= kMostListedEdges) {
    return degeneracyOrder(*ListView(graph, control), control);
  }
  Buffer<Vertex> order = byFallingDegree(graph, control);
  std::ranges::reverse(order);
  return order;
}

}  // namespace

Roots::Roots(const Graph& graph, CliqueKind kind, bool forColouring, const Control& control)
    : graph_(graph),
      fixed_(graph),
      kind_(kind),
      forColouring_(forColouring),
      order_(rootOrder(graph, control)),
      ranks_(graph.order()) {
  for (Vertex rank = 0; rank < count(); ++rank) ranks_[order_[rank]] = rank;
  if (graph.layout() == Layout::Sparse) orientEdges(control);
  for (Vertex v = 0; v < count(); ++v) {
    const std::size_t most = later_ ? (*later_)[v].size() : graph.degree(v);
    mostMembers_ = std::max(mostMembers_, most + 1);
  }
}

void Roots::orientEdges(const Control& control) {
  const AdjacencyLists& lists = graph_.lists();
  const std::size_t grain = lists.rowsPerTask(kEntriesPerTask);
  Buffer<Vertex> lengths(count());
  parallelRanges(control, count(), grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      Vertex length = 0;
      for (const Vertex u : lists[v]) length += ranks_[u] > ranks_[v];
      lengths[v] = length;
    }
  });
  AdjacencyLists& later = later_.emplace(AdjacencyLists::withLengths(lengths));
  parallelRanges(control, count(), grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      Vertex* to = later.targets.data() + later.offsets[v];
      const Vertex* full = to + lengths[v];
      for (const Vertex* u = lists[v].data(); to != full; ++u) {
        *to = *u;
        to += ranks_[*u] > ranks_[v];
      }
    }
  });
}

Roots::Scratch Roots::newScratch() const {
  Scratch scratch;
  scratch.slots = Buffer<Vertex>(count());
  // The search for members writes one past its last find.
  scratch.found.resize(mostMembers_ + 1);
  if (!later_) scratch.row = Buffer<std::uint64_t>(2 * ceilDiv(count(), 64));
  return scratch;
}

template <typename Visit>
void Roots::forEachNeighbour(Vertex v, Scratch& scratch, const Visit& visit) const {
  if (later_) {
    for (const Vertex u : graph_.lists()[v]) visit(u);
    return;
  }
  // The first half is for membersNextTo(), which `visit` may call.
  const auto row = std::span(scratch.row).subspan(scratch.row.size() / 2);
  graph_.copyRow(v, row.data());
  forEachBit(row, visit);
}

// Their indices. With lists, only the members that are later than u.
std::span<const Vertex> Roots::membersNextTo(Vertex u, Scratch& scratch, Pacer& pacer) const {
  Vertex* found = scratch.found.data();
  std::size_t count = 0;
  if (later_) {
    const auto list = (*later_)[u];
    pacer.spend(list.size() + 1);
    for (const Vertex w : list) {
      const Vertex slot = scratch.slots[w];
      found[count] = slot - 1;
      count += slot != 0;
    }
  } else {
    pacer.spend(scratch.members.size() + scratch.row.size());
    graph_.copyRow(u, scratch.row.data());
    for (Vertex i = 0; i < scratch.members.size(); ++i) {
      found[count] = i;
      count += hasBit(scratch.row.data(), scratch.members[i]);
    }
  }
  return {found, count};
}

// Keeps those with at least `fewest` members as neighbours. Returns false if one has them all.
bool Roots::loadOutsiders(Vertex root, std::size_t fewest, RootNeighbourhood& to, Scratch& scratch,
                          Pacer& pacer) const {
  const std::size_t words = ceilDiv(scratch.members.size(), 64);
  bool covered = false;
  to.outsiders = 0;
  to.outsiderRows.resize(0);
  forEachNeighbour(root, scratch, [&](Vertex u) {
    if (covered || ranks_[u] > ranks_[root] || (later_ && (*later_)[u].size() < fewest)) return;
    const auto neighbours = membersNextTo(u, scratch, pacer);
    covered = neighbours.size() == scratch.members.size();
    if (covered || neighbours.size() < fewest) return;
    to.outsiderRows.resize((to.outsiders + 1) * words);
    std::uint64_t* row = to.outsiderRows.data() + to.outsiders++ * words;
    std::fill_n(row, words, 0);
    for (const Vertex i : neighbours) setBit(row, i);
  });
  return !covered;
}

void Roots::loadMembers(Vertex root, RootNeighbourhood& to, Scratch& scratch, Pacer& pacer) const {
  Subgraph& members = to.members;
  members.reset(scratch.members.size(), graph_.weighted());
  // Without lists the matrix may take gigabytes. Each row is then written by its own vertex alone,
  // and is cleared in its turn, between two checkpoints.
  if (later_) members.clearEdges();
  to.root = scratch.slots[root] - 1;
  for (std::size_t i = 0; i < members.order(); ++i) {
    const Vertex u = scratch.members[i];
    members.label(i, u, fixed_[u]);
    if (!later_) {
      std::fill_n(members.row(i), members.words(), 0);
      setBit(members.row(i), i);
    }
    for (const Vertex j : membersNextTo(u, scratch, pacer)) {
      setBit(members.row(i), j);
      if (later_) setBit(members.row(j), i);
    }
  }
}

bool Roots::load(Vertex index, const ListingFilter& filter, RootNeighbourhood& to, Scratch& scratch,
                 Pacer& pacer) const {
  const Vertex root = order_[index];
  Stack<Vertex>& members = scratch.members;
  members.resize(0);
  if (later_) {
    members.append((*later_)[root]);
  } else {
    forEachNeighbour(root, scratch, [&](Vertex u) {
      if (ranks_[u] > index) members.push(u);
    });
  }
  members.push(root);
  pacer.spend(graph_.degree(root) + 1);
  if (members.size() < filter.minSize) return false;
  if (graph_.weighted() && fixed_.sum(members.items()) < filter.minWeight) return false;

  const std::span<Vertex> list(members.data(), members.size());
  if (forColouring_) {
    std::ranges::sort(list, [&](Vertex u, Vertex v) { return ranks_[u] > ranks_[v]; });
  } else {
    std::rotate(std::lower_bound(list.begin(), list.end() - 1, root), list.end() - 1, list.end());
  }
  for (Vertex i = 0; i < list.size(); ++i) scratch.slots[list[i]] = i + 1;
  // An outsider matters only if it is next to all of a wanted clique, which has the root and, if
  // there is one, another member.
  const std::size_t smallest = std::min<std::size_t>(list.size(), 2);
  const std::size_t fewest = std::max<std::size_t>(smallest, filter.minSize);
  const bool open = kind_ == CliqueKind::All || loadOutsiders(root, fewest, to, scratch, pacer);
  if (open) loadMembers(root, to, scratch, pacer);
  for (const Vertex u : list) scratch.slots[u] = 0;
  return open;
}

}  // namespace replique
