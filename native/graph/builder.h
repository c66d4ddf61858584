#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/graph.h"

namespace replique {

// Throws LimitExceeded past kMaxOrder.
Vertex checkedOrder(std::uint64_t order);

// From pairs u0 v0 u1 v1 …. Drops loops and repeats. Throws InvalidArgument, naming the edge, for a
// vertex that is not below `order`.
Graph graphFromEdges(Vertex order, std::span<const Vertex> ends, const Control& control);

// Collects a stream of edges. It keeps them as pairs while the graph may still be sparse, and then
// as bits, so a dense graph never exists as an edge list.
class GraphBuilder {
 public:
  explicit GraphBuilder(Vertex order) : order_(order) {}

  // Takes pairs u0 v0 u1 v1 …, all below the order. Loops and repeats are dropped.
  void addEdges(std::span<const Vertex> ends);
  // From then on, adding edges allocates nothing.
  bool holdsBits() const { return bits_.has_value(); }
  Graph finish(const Control& control) &&;

 private:
  std::vector<std::span<const Vertex>> runs() const;

  Vertex order_;
  std::uint64_t ends_ = 0;
  std::vector<Buffer<Vertex>> blocks_;
  std::size_t lastBlockFill_ = 0;
  std::optional<BitMatrix> bits_;
};

}  // namespace replique
