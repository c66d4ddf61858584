#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "base/control.h"
#include "graph/adjacency_lists.h"
#include "graph/bit_matrix.h"

namespace replique {

enum class Layout : std::uint8_t { Bits, Sparse, SparseComplement };

// The layout that makes the payoff product cheapest.
Layout layoutFor(Vertex order, double edgeCount);

// An immutable, simple, undirected graph. Copies, complements and reweightings share its storage,
// so they cost nothing and may be used on any thread.
class Graph {
 public:
  // Each takes the edges, or with `complemented` the non-edges, and changes the layout if the
  // density asks for another. The matrix is symmetric with a clear diagonal.
  static Graph fromBits(BitMatrix bits, const Control& control, bool complemented = false);
  static Graph fromLists(AdjacencyLists lists, const Control& control, bool complemented = false);

  Vertex order() const { return order_; }
  std::uint64_t edgeCount() const;
  double density() const;
  std::size_t bytes() const;

  Layout layout() const;
  // Whether the storage holds the non-edges. A bit matrix may hold either.
  bool complemented() const { return complemented_; }
  const BitMatrix& bits() const { return dense_->matrix; }
  const AdjacencyLists& lists() const { return *sparse_; }

  bool hasEdge(Vertex u, Vertex v) const {
    return u != v && (dense_ ? bits().test(u, v) : lists().contains(u, v)) != complemented_;
  }
  Vertex degree(Vertex v) const {
    const Vertex stored = dense_ ? dense_->rowCounts[v] : Vertex(lists()[v].size());
    return complemented_ ? order_ - 1 - stored : stored;
  }
  // Copies those of `among`, which lacks v, that are not adjacent to v, and returns how many. `to`
  // may overlap it, if it starts no later.
  std::size_t copyNonNeighbours(Vertex v, std::span<const Vertex> among, Vertex* to) const;
  // Writes v's neighbours as a plain bit set of ceil(order / 64) words.
  void copyRow(Vertex v, std::uint64_t* row) const;

  bool weighted() const { return weights_ != nullptr; }
  double weight(Vertex v) const { return weights_ ? (*weights_)[v] : 1; }
  // Empty if it has none.
  std::span<const double> weights() const {
    return weights_ ? std::span<const double>(*weights_) : std::span<const double>();
  }
  // Throws InvalidArgument, naming the vertex, unless each weight is finite and not negative.
  Graph withWeights(std::span<const double> weights) const;
  Graph withoutWeights() const;

  Graph complement() const;
  // The subgraph on `kept`, which are ascending, with their weights. Vertex i is kept[i].
  Graph induced(std::span<const Vertex> kept, const Control& control) const;
  // Roughly the nanoseconds of induced() for so many scattered vertices, counted and not timed.
  double inducedCost(std::size_t count) const;

 private:
  // In a cache line of its own, away from the count of owners that each copy of a Graph changes.
  struct alignas(64) Dense {
    BitMatrix matrix;
    Buffer<Vertex> rowCounts;
  };

  Graph() = default;
  static Graph holding(BitMatrix bits, const Control& control, bool complemented);
  static Graph holding(AdjacencyLists lists, bool complemented);
  Graph inBestLayout(const Control& control) const;

  Vertex order_ = 0;
  bool complemented_ = false;
  std::uint64_t storedEdges_ = 0;
  std::shared_ptr<const Dense> dense_;
  std::shared_ptr<const AdjacencyLists> sparse_;
  std::shared_ptr<const Buffer<double>> weights_;
};

// A copy of the graph's edges as lists, whatever its layout.
AdjacencyLists listsOf(const Graph& graph, const Control& control);

}  // namespace replique
