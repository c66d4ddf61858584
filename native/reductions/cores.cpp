#include "reductions/cores.h"

#include <vector>

#include "base/counting_sort.h"
#include "graph/fixed_point.h"
#include "graph/neighbour_reader.h"

namespace replique {
namespace {

// `Sum` holds the weight of a neighbourhood.
template <typename Sum, typename WeightOf>
std::optional<Buffer<Vertex>> peel(const Graph& graph, Sum needed, const WeightOf& weightOf,
                                   const Control& control) {
  const Vertex order = graph.order();
  Pacer pacer(control);
  NeighbourReader reader(graph, control);
  Buffer<Sum> around(order);
  Buffer<Vertex> dropped(order);
  std::size_t count = 0;
  std::uint64_t droppedEnds = 0;
  for (Vertex v = 0; v < order; ++v) {
    pacer.spend(1);
    around[v] = graph.weighted() ? weightOf(v) : Sum(graph.degree(v) + 1);
    if (graph.weighted()) {
      reader.forEach(v, [&](Vertex u) { around[v] += weightOf(u); });
    }
    if (around[v] >= needed) continue;
    dropped[count++] = v;
    droppedEnds += graph.degree(v);
  }
  if (count == 0) return std::nullopt;

  std::size_t done = 0;
  if (droppedEnds > graph.edgeCount()) {
    // Most edges go at once, so it is quicker to count the rest afresh.
    std::vector<bool> alive(order);
    for (Vertex v = 0; v < order; ++v) alive[v] = around[v] >= needed;
    done = count;
    for (Vertex v = 0; v < order; ++v) {
      if (!alive[v]) continue;
      Sum sum = weightOf(v);
      reader.forEach(v, [&](Vertex u) { sum += alive[u] ? weightOf(u) : 0; });
      around[v] = sum;
      if (sum < needed) dropped[count++] = v;
    }
  }
  for (; done < count; ++done) {
    const Sum weight = weightOf(dropped[done]);
    reader.forEach(dropped[done], [&](Vertex u) {
      if (around[u] >= needed && (around[u] -= weight) < needed) dropped[count++] = u;
    });
  }
  Buffer<Vertex> kept(order - count);
  for (Vertex v = 0, filled = 0; v < order; ++v) {
    if (around[v] >= needed) kept[filled++] = v;
  }
  return kept;
}

}  // namespace

DegreeQueue::DegreeQueue(const AdjacencyLists& lists, const Control& control)
    : entries_(lists.order()), sorted_(lists.order()), starts_(lists.order() + std::size_t{1}) {
  Pacer pacer(control);
  const auto degreeOf = [&](Vertex v) { return Vertex(lists[v].size()); };
  countingSort<Vertex>(lists.order(), starts_, degreeOf, [&](Vertex v, Vertex position) {
    pacer.spend(1);
    sorted_[position] = v;
    entries_[v] = {degreeOf(v), position};
  });
}

// Peels a whole core at a time, so that the queue is known far enough ahead to prefetch for it.
Buffer<Vertex> degeneracyOrder(const AdjacencyLists& lists, const Control& control) {
  const Vertex order = lists.order();
  Pacer pacer(control);
  Buffer<Vertex> degrees(order);
  Buffer<Vertex> waiting(order);
  Buffer<Vertex> peeled(order + std::size_t{1});
  for (Vertex v = 0; v < order; ++v) {
    pacer.spend(1);
    degrees[v] = Vertex(lists[v].size());
    waiting[v] = v;
  }
  std::size_t count = 0;
  std::size_t left = order;
  for (Vertex core = 0; count < order; ++core) {
    std::size_t done = count;
    const std::size_t scanned = std::exchange(left, 0);
    for (std::size_t i = 0; i < scanned; ++i) {
      pacer.spend(1);
      const Vertex v = waiting[i];
      waiting[left] = peeled[count] = v;
      left += degrees[v] > core;
      count += degrees[v] == core;
    }
    for (; done < count; ++done) {
      if (done + 16 < count) __builtin_prefetch(&lists.offsets[peeled[done + 16]]);
      if (done + 8 < count) __builtin_prefetch(lists[peeled[done + 8]].data());
      const auto list = lists[peeled[done]];
      pacer.spend(list.size() + 1);
      // A peeled vertex's count goes on falling, so it never meets a later core again.
      for (const Vertex u : list) {
        peeled[count] = u;
        count += --degrees[u] == core;
      }
    }
  }
  std::copy_n(peeled.data(), order, waiting.data());
  return waiting;
}

Buffer<Vertex> byFallingDegree(const Graph& graph, const Control& control) {
  Buffer<Vertex> starts(graph.order() + std::size_t{1});
  Buffer<Vertex> order(graph.order());
  Pacer pacer(control);
  const auto conflictsOf = [&](Vertex v) { return graph.order() - 1 - graph.degree(v); };
  countingSort<Vertex>(graph.order(), starts, conflictsOf, [&](Vertex v, Vertex position) {
    pacer.spend(1);
    order[position] = v;
  });
  return order;
}

std::optional<Buffer<Vertex>> heavyCore(const FixedPoint& fixed, double known,
                                        const Control& control) {
  const Graph& graph = fixed.graph();
  if (!graph.weighted()) {
    return peel(
        graph, Vertex(known), [](Vertex) { return Vertex{1}; }, control);
  }
  Buffer<Weight> weights(graph.order());
  Pacer pacer(control);
  for (Vertex v = 0; v < graph.order(); ++v) {
    pacer.spend(1);
    weights[v] = fixed[v];
  }
  // `known` is a rounded sum, and the clique that it came from must stay.
  const Weight needed = fixed.from(fixed.lowEnd(known));
  return peel(
      graph, needed, [&](Vertex v) { return weights[v]; }, control);
}

}  // namespace replique
