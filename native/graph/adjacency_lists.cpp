#include "graph/adjacency_lists.h"

#include <string>

#include "base/error.h"
#include "base/parallel.h"

namespace replique {
namespace {

// Calls visit(from, to) for both directions of each pair with `from` in [begin, end).
template <typename Visit>
void forEachArc(std::span<const std::span<const Vertex>> runs, Vertex begin, Vertex end,
                const Control& control, const Visit& visit) {
  for (const auto run : runs) {
    for (std::size_t i = 0; i + 1 < run.size(); i += 2) {
      if (i % 65536 == 0) control.checkpoint();
      const Vertex u = run[i];
      const Vertex v = run[i + 1];
      if (u == v) continue;
      if (u - begin < end - begin) visit(u, v);
      if (v - begin < end - begin) visit(v, u);
    }
  }
}

// Closes the gaps left by lists that have become shorter than their room.
void compact(AdjacencyLists& lists, const Buffer<Vertex>& lengths, const Control& control) {
  std::uint64_t filled = 0;
  for (Vertex v = 0; v < lists.order(); ++v) {
    if (v % 4096 == 0) control.checkpoint();
    const std::uint64_t start = std::exchange(lists.offsets[v], filled);
    if (start != filled) std::copy_n(&lists.targets[start], lengths[v], &lists.targets[filled]);
    filled += lengths[v];
  }
  lists.offsets[lists.order()] = filled;
}

}  // namespace

AdjacencyLists AdjacencyLists::withRoom(Vertex order, std::uint64_t entries) {
  requireMemory(entries * sizeof(Vertex) + (order + std::uint64_t{1}) * sizeof(std::uint64_t),
                "a sparse graph of " + std::to_string(order) + " vertices");
  return {Buffer<std::uint64_t>(order + std::size_t{1}), Buffer<Vertex>(entries)};
}

AdjacencyLists AdjacencyLists::withLengths(std::span<const Vertex> lengths) {
  std::uint64_t total = 0;
  for (const Vertex length : lengths) total += length;
  AdjacencyLists lists = withRoom(Vertex(lengths.size()), total);
  for (std::size_t v = 0; v < lengths.size(); ++v) {
    lists.offsets[v + 1] = lists.offsets[v] + lengths[v];
  }
  return lists;
}

AdjacencyLists AdjacencyLists::fromPairs(Vertex order,
                                         std::span<const std::span<const Vertex>> runs,
                                         const Control& control, std::span<std::uint8_t> repeats) {
  std::uint64_t ends = 0;
  for (const auto run : runs) ends += run.size();
  requireMemory(ends * sizeof(Vertex) + order * std::uint64_t{12},
                "a sparse graph of " + std::to_string(order) + " vertices");

  // Each thread reads every pair and keeps its own range of vertices, so no writes are shared.
  const std::size_t share =
      ceilDiv(order, ends > (1 << 20) ? std::min(control.threadsNow(), 4) : 1);
  Buffer<Vertex> lengths(order);
  parallelRanges(control, order, share, [&](std::size_t begin, std::size_t end) {
    forEachArc(runs, begin, end, control, [&](Vertex from, Vertex) {
      if (++lengths[from] == 0)
        throw Error(ErrorCode::LimitExceeded, "a vertex is listed 2^32 times");
    });
  });
  AdjacencyLists lists = withLengths(lengths);
  parallelRanges(control, order, share, [&](std::size_t begin, std::size_t end) {
    std::fill(&lengths[begin], &lengths[end], 0);
    forEachArc(runs, begin, end, control, [&](Vertex from, Vertex to) {
      lists.targets[lists.offsets[from] + lengths[from]++] = to;
    });
  });
  parallelRanges(control, order, lists.rowsPerTask(1 << 15),
                 [&](std::size_t begin, std::size_t end) {
                   for (std::size_t v = begin; v < end; ++v) {
                     Vertex* first = &lists.targets[lists.offsets[v]];
                     Vertex* last = first + lengths[v];
                     if (!std::is_sorted(first, last)) std::sort(first, last);
                     lengths[v] = Vertex(std::unique(first, last) - first);
                     if (!repeats.empty()) repeats[v] = first + lengths[v] != last;
                   }
                 });
  compact(lists, lengths, control);
  return lists;
}

AdjacencyLists AdjacencyLists::sublists(std::span<const Vertex> kept,
                                        const Control& control) const {
  Buffer<Vertex> rank(order());  // 1 + the new number, or 0
  for (std::size_t i = 0; i < kept.size(); ++i) rank[kept[i]] = Vertex(i + 1);
  Buffer<Vertex> lengths(kept.size());
  parallelRanges(control, kept.size(), rowsPerTask(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      Vertex length = 0;
      for (const Vertex v : (*this)[kept[i]]) length += rank[v] != 0;
      lengths[i] = length;
    }
  });
  AdjacencyLists result = withLengths(lengths);
  parallelRanges(control, kept.size(), rowsPerTask(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      Vertex* to = &result.targets[result.offsets[i]];
      for (const Vertex v : (*this)[kept[i]]) {
        if (rank[v]) *to++ = rank[v] - 1;
      }
    }
  });
  return result;
}

}  // namespace replique
