#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/graph.h"

namespace replique::formats {

// Collects edges before the number of vertices is known. Whenever the pairs outweigh a bit matrix
// of the vertices so far they move into one, so a dense graph never exists as an edge list, and a
// dense start does not make a sparse graph quadratic.
class EdgeCollector {
 public:
  explicit EdgeCollector(const Control& control) : control_(control) {}

  void add(Vertex u, Vertex v) {
    const Vertex higher = std::max(u, v);
    order_ = std::max(order_, higher + 1);
    if (core_ && higher < core_->order()) return core_->set(u, v);
    if (next_ == end_) return addToNewBlock(u, v);
    *next_++ = u;
    *next_++ = v;
  }

  // One more than the highest vertex so far.
  Vertex order() const { return order_; }

  // Vertex v becomes renumbered[v], unless that is empty.
  Graph finish(std::span<const Vertex> renumbered) &&;

 private:
  void addToNewBlock(Vertex u, Vertex v);
  void moveIntoCore(Vertex capacity);
  std::vector<std::span<Vertex>> runs();

  const Control& control_;
  Vertex order_ = 0;
  std::optional<BitMatrix> core_;
  std::vector<Buffer<Vertex>> blocks_;
  std::uint64_t blockBytes_ = 0;
  Vertex* next_ = nullptr;
  Vertex* end_ = nullptr;
};

}  // namespace replique::formats
