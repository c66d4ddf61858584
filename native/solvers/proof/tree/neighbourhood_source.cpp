#include <algorithm>
#include <bit>

#include "base/bits.h"
#include "base/pacer.h"
#include "base/parallel.h"
#include "solvers/proof/tree/source.h"

namespace replique {
namespace {

Buffer<Vertex> ranksOf(const Buffer<Vertex>& order, const Control& control) {
  Buffer<Vertex> ranks(order.size());
  Pacer pacer(control);
  for (Vertex i = 0; i < order.size(); ++i) {
    pacer.spend(1);
    ranks[order[i]] = i;
  }
  return ranks;
}

// Keeps each edge once, in the list of its later end.
class ListSource : public Source {
 public:
  ListSource(const FixedPoint& weights, const AdjacencyLists& lists, Buffer<Vertex> order,
             const Control& control)
      : Source(weights), order_(std::move(order)) {
    const Graph& graph = weights.graph();
    const Buffer<Vertex> ranks = ranksOf(order_, control);
    Buffer<Vertex> lengths(graph.order());
    const auto forEachVertex = [&](const auto& visit) {
      parallelRanges(control, graph.order(), lists.rowsPerTask(),
                     [&](std::size_t begin, std::size_t end) {
                       for (std::size_t v = begin; v < end; ++v) visit(Vertex(v), ranks[v]);
                     });
    };
    forEachVertex([&](Vertex v, Vertex rank) {
      Vertex length = 0;
      for (const Vertex u : lists[v]) length += ranks[u] < rank;
      lengths[v] = length;
    });
    earlier_ = AdjacencyLists::withLengths(lengths);
    forEachVertex([&](Vertex v, Vertex rank) {
      Vertex* to = earlier_.targets.data() + earlier_.offsets[v];
      const Vertex* const last = to + lengths[v];
      for (const Vertex* from = lists[v].data(); to != last; ++from) {
        *to = *from;
        to += ranks[*from] < rank;
      }
    });
    Pacer pacer(control);
    for (Vertex v = 0; v < graph.order(); ++v) {
      pacer.spend(lengths[v] + 1);
      bound_ = std::max(bound_, weights[v] + weights.sum(earlier_[v]));
    }
  }

  std::size_t roots() const override { return order_.size(); }
  std::span<const Vertex> rootVertices() const override { return order_; }
  std::optional<Weight> bound() const override { return bound_; }

  void root(std::size_t index, Task& task, Loader& loader) const override {
    prefetchAfter(index);
    const auto list = earlier_[order_[index]];
    task.clique.assign(1, order_[index]);
    task.candidates.assign(list.begin(), list.end());
    loader.work += 20 + list.size() / 4;
  }

  bool load(std::span<const Vertex> candidates, Weight budget, Subgraph& subgraph, Loader& loader,
            const Control& control) const override {
    // A hash table of (vertex + 1, place), so empty that most look-ups end at once. It is left
    // clear.
    const std::size_t slots = std::bit_ceil(candidates.size() * 32);
    const int shift = 32 - std::countr_zero(slots);
    Stack<std::uint64_t>& table = loader.table;
    if (table.size() < slots) table.resize(slots);
    const auto home = [shift](Vertex v) -> std::size_t { return (v * 0x9e3779b1U) >> shift; };
    const auto find = [&, entries = table.data()](Vertex v) {
      const std::uint64_t key = v + 1;
      std::size_t slot = home(v);
      while (entries[slot] && entries[slot] >> 32 != key) slot = (slot + 1) & (slots - 1);
      return slot;
    };
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      table[find(candidates[i])] = std::uint64_t{candidates[i] + 1} << 32 | i;
    }
    prepare(candidates, subgraph);
    Pacer pacer(control);
    std::uint64_t edges = 0;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      const auto list = earlier_[candidates[i]];
      pacer.spend(list.size() + 10);
      // Sifting first, with no branch, leaves few look-ups that fail.
      loader.sifted.resize(list.size() + 1);
      Vertex* const first = loader.sifted.data();
      Vertex* last = first;
      for (const Vertex v : list) {
        *last = v;
        last += table[home(v)] != 0;
      }
      for (const Vertex v : std::span(first, last)) {
        const std::uint64_t entry = table[find(v)];
        if (!entry) continue;
        subgraph.addEdge(i, Vertex(entry));
        ++edges;
      }
    }
    // Backwards, since an entry may sit past those that were put in before it.
    for (std::size_t i = candidates.size(); i-- > 0;) table[find(candidates[i])] = 0;
    loader.work += 40 + 3 * pacer.spent() / 2 + 4 * edges;
    return graph().weighted() || 2 * Weight(edges) >= budget * (budget + 1);
  }

 private:
  // A root is four reads from memory, each found by the last: its offset, its list, and those of
  // its candidates. Each is asked for some roots before the next. GCC drops a call that does
  // nothing else, unless it is inlined.
  [[gnu::always_inline]] void prefetchAfter(std::size_t index) const {
    constexpr std::size_t kLead = 4;
    if (index + 4 * kLead >= roots()) return;
    const auto rootAt = [&](std::size_t stage) { return order_[index + stage * kLead]; };
    __builtin_prefetch(&earlier_.offsets[rootAt(4)]);
    __builtin_prefetch(earlier_[rootAt(3)].data());
    for (const Vertex u : earlier_[rootAt(2)]) __builtin_prefetch(&earlier_.offsets[u]);
    for (const Vertex u : earlier_[rootAt(1)]) {
      __builtin_prefetch(earlier_[u].data());
      __builtin_prefetch(earlier_[u].data() + earlier_[u].size());
    }
  }

  Buffer<Vertex> order_;
  AdjacencyLists earlier_;
  Weight bound_ = 0;
};

// Asks the graph about each pair, so that it needs no copy of a large matrix.
class PairSource : public Source {
 public:
  PairSource(const FixedPoint& weights, Buffer<Vertex> order, const Control& control)
      : Source(weights), order_(std::move(order)), ranks_(ranksOf(order_, control)) {}

  std::size_t roots() const override { return order_.size(); }
  std::span<const Vertex> rootVertices() const override { return order_; }
  std::uint64_t dearestRoot() const override {
    const std::uint64_t most =
        std::min<std::uint64_t>(graph().degree(order_[0]), kMaxColouredOrder);
    return kPairWork * most * most / 2;
  }

  void root(std::size_t index, Task& task, Loader& loader) const override {
    const Vertex v = order_[index];
    task.clique.assign(1, v);
    task.candidates.clear();
    Stack<std::uint64_t>& row = loader.table;
    row.resize(ceilDiv(roots(), 64));
    graph().copyRow(v, row.data());
    forEachBit(row.items(), [&](Vertex u) {
      if (ranks_[u] < index) task.candidates.push_back(u);
    });
    loader.work += 8 * row.size() + 2 * std::uint64_t{graph().degree(v)};
  }

  bool load(std::span<const Vertex> candidates, Weight, Subgraph& subgraph, Loader& loader,
            const Control& control) const override {
    prepare(candidates, subgraph);
    Pacer pacer(control);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      pacer.spend(i);
      for (std::size_t j = 0; j < i; ++j) {
        if (graph().hasEdge(candidates[i], candidates[j])) subgraph.addEdge(i, j);
      }
    }
    loader.work += kPairWork * pacer.spent();
    return true;
  }

 private:
  static constexpr std::uint64_t kPairWork = 6;

  Buffer<Vertex> order_;
  Buffer<Vertex> ranks_;
};

}  // namespace

std::unique_ptr<Source> listSource(const FixedPoint& weights, const AdjacencyLists& lists,
                                   Buffer<Vertex> order, const Control& control) {
  return std::make_unique<ListSource>(weights, lists, std::move(order), control);
}

std::unique_ptr<Source> pairSource(const FixedPoint& weights, Buffer<Vertex> order,
                                   const Control& control) {
  return std::make_unique<PairSource>(weights, std::move(order), control);
}

}  // namespace replique
