#include "graph/graph.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "base/bits.h"
#include "base/error.h"
#include "base/parallel.h"

namespace replique {
namespace {

// The product spends as long on one list entry as on about this many bits.
constexpr double kBitsPerEntry = 64;

std::uint64_t pairCount(Vertex order) { return order ? std::uint64_t{order} * (order - 1) / 2 : 0; }

BitMatrix bitsOf(const AdjacencyLists& lists, const Control& control) {
  BitMatrix bits(lists.order());
  parallelRanges(control, lists.order(), bits.rowsPerTask(),
                 [&](std::size_t begin, std::size_t end) {
                   for (std::size_t u = begin; u < end; ++u) {
                     for (const Vertex v : lists[u]) bits.set(u, v);
                   }
                 });
  return bits;
}

}  // namespace

AdjacencyLists listsOf(const Graph& graph, const Control& control) {
  Buffer<Vertex> degrees(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) degrees[v] = graph.degree(v);
  AdjacencyLists lists = AdjacencyLists::withLengths(degrees);
  const std::size_t grain = (std::size_t{1} << 23) / (graph.order() + 1) + 1;
  parallelRanges(control, graph.order(), grain, [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> row(ceilDiv(graph.order(), 64));
    for (std::size_t v = begin; v < end; ++v) {
      graph.copyRow(v, row.data());
      Vertex* to = &lists.targets[lists.offsets[v]];
      forEachBit(row, [&](Vertex u) { *to++ = u; });
    }
  });
  return lists;
}

Layout layoutFor(Vertex order, double edgeCount) {
  const auto pairs = double(pairCount(order));
  if (edgeCount * kBitsPerEntry <= pairs) return Layout::Sparse;
  if ((pairs - edgeCount) * kBitsPerEntry <= pairs) return Layout::SparseComplement;
  return Layout::Bits;
}

Graph Graph::holding(BitMatrix bits, const Control& control, bool complemented) {
  Graph graph;
  graph.order_ = bits.order();
  graph.complemented_ = complemented;
  Buffer<Vertex> counts = bits.countRows(control);
  for (const Vertex count : counts) graph.storedEdges_ += count;
  graph.storedEdges_ /= 2;
  graph.dense_ = std::make_shared<const Dense>(Dense{std::move(bits), std::move(counts)});
  return graph;
}

Graph Graph::holding(AdjacencyLists lists, bool complemented) {
  Graph graph;
  graph.order_ = lists.order();
  graph.complemented_ = complemented;
  graph.storedEdges_ = lists.entries() / 2;
  graph.sparse_ = std::make_shared<const AdjacencyLists>(std::move(lists));
  return graph;
}

Graph Graph::inBestLayout(const Control& control) const {
  const Layout best = layoutFor(order_, double(edgeCount()));
  if (best == layout()) return *this;
  if (best == Layout::Bits) return holding(bitsOf(lists(), control), control, complemented_);
  const bool inverse = best == Layout::SparseComplement;
  return holding(listsOf(inverse ? complement() : *this, control), inverse);
}

Graph Graph::fromBits(BitMatrix bits, const Control& control, bool complemented) {
  return holding(std::move(bits), control, complemented).inBestLayout(control);
}

Graph Graph::fromLists(AdjacencyLists lists, const Control& control, bool complemented) {
  return holding(std::move(lists), complemented).inBestLayout(control);
}

std::uint64_t Graph::edgeCount() const {
  return complemented_ ? pairCount(order_) - storedEdges_ : storedEdges_;
}

double Graph::density() const {
  return order_ < 2 ? 0 : double(edgeCount()) / double(pairCount(order_));
}

std::size_t Graph::bytes() const {
  return (dense_ ? bits().bytes() + dense_->rowCounts.bytes() : lists().bytes()) +
         (weights_ ? weights_->bytes() : 0);
}

Layout Graph::layout() const {
  if (dense_) return Layout::Bits;
  return complemented_ ? Layout::SparseComplement : Layout::Sparse;
}

std::size_t Graph::copyNonNeighbours(Vertex v, std::span<const Vertex> among, Vertex* to) const {
  const auto copyUnless = [&](const auto& isAdjacent) {
    std::size_t count = 0;
    for (const Vertex u : among) {
      to[count] = u;
      count += !isAdjacent(u);
    }
    return count;
  };
  if (!dense_) return copyUnless([&](Vertex u) { return hasEdge(v, u); });
  const std::uint32_t* row = &bits().word(v, 0);
  const std::uint32_t flip = complemented_;
  return copyUnless(
      [=](Vertex u) { return (row[u / 32 * BitMatrix::kBandRows] >> (u % 32) & 1) != flip; });
}

void Graph::copyRow(Vertex v, std::uint64_t* row) const {
  const std::size_t words = ceilDiv(order_, 64);
  if (dense_) {
    bits().copyRow(v, row);
  } else {
    std::fill_n(row, words, 0);
    for (const Vertex u : lists()[v]) setBit(row, u);
  }
  if (!complemented_) return;
  for (std::size_t i = 0; i < words; ++i) row[i] = ~row[i];
  clearBit(row, v);
  if (order_ % 64) row[words - 1] &= (std::uint64_t{1} << (order_ % 64)) - 1;
}

Graph Graph::withWeights(std::span<const double> weights) const {
  if (weights.size() != order_) {
    throw Error(ErrorCode::InvalidArgument, "weights: expected " + std::to_string(order_) +
                                                " numbers, got " + std::to_string(weights.size()));
  }
  Buffer<double> copy(order_);
  double total = 0;
  for (Vertex v = 0; v < order_; ++v) {
    if (!std::isfinite(weights[v]) || weights[v] < 0) {
      throw Error(ErrorCode::InvalidArgument,
                  "weight of vertex " + std::to_string(v) +
                      ": expected a finite number that is not negative, got " +
                      std::to_string(weights[v]));
    }
    total += copy[v] = weights[v];
  }
  if (!std::isfinite(total)) {
    throw Error(ErrorCode::InvalidArgument, "weights: their sum is too large for a double");
  }
  Graph graph = *this;
  graph.weights_ = std::make_shared<const Buffer<double>>(std::move(copy));
  return graph;
}

Graph Graph::withoutWeights() const {
  Graph graph = *this;
  graph.weights_ = nullptr;
  return graph;
}

Graph Graph::complement() const {
  Graph graph = *this;
  graph.complemented_ = !complemented_;
  return graph;
}

Graph Graph::induced(std::span<const Vertex> kept, const Control& control) const {
  Graph graph = dense_ ? fromBits(bits().submatrix(kept, control), control, complemented_)
                       : fromLists(lists().sublists(kept, control), control, complemented_);
  if (!weights_) return graph;
  Buffer<double> weights(kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) weights[i] = weight(kept[i]);
  graph.weights_ = std::make_shared<const Buffer<double>>(std::move(weights));
  return graph;
}

double Graph::inducedCost(std::size_t count) const {
  constexpr double kCostPerWord = 2.5;
  constexpr double kCostPerEntry = 3;
  const auto rows = double(count);
  if (dense_) return kCostPerWord * rows * std::min(rows, double(bits().rowWords()));
  return order_ + kCostPerEntry * rows * double(lists().entries()) / (order_ + 1.0);
}

}  // namespace replique
