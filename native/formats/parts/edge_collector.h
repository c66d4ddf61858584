#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/stack.h"
#include "graph/graph.h"

namespace replique::formats {

// What to make of a pair that is listed both ways.
enum class Directions : std::uint8_t {
  Ignore,
  Count,
  Mutual,  // no other is an edge
};

struct Collected {
  Graph graph;
  std::uint64_t bothWays = 0;
  std::uint64_t loops = 0;
  std::uint64_t loopsWithEdges = 0;  // on a vertex that is not isolated
};

// Collects ordered pairs before the number of vertices is known. Whenever the pairs outweigh a bit
// matrix of the vertices so far they move into one, so a dense graph never exists as an edge list,
// and a dense start does not make a sparse graph quadratic.
class EdgeCollector {
 public:
  explicit EdgeCollector(const Control& control) : control_(&control) {}

  void add(Vertex u, Vertex v) {
    const Vertex higher = std::max(u, v);
    order_ = std::max(order_, higher + 1);
    if (u == v) return loops_.push(u);
    if (core_ && higher < core_->order()) return core_->set(u, v);
    if (next_ == end_) return addToNewBlock(u, v);
    *next_++ = u;
    *next_++ = v;
  }

  // One more than the highest vertex so far.
  Vertex order() const { return order_; }

  // Vertex v becomes merged[v], which others may become too.
  void merge(std::span<const Vertex> merged);
  // Vertex v becomes renumbered[v], which no other does, unless that is empty.
  Collected finish(Vertex order, std::span<const Vertex> renumbered, Directions directions) &&;

 private:
  void addToNewBlock(Vertex u, Vertex v);
  void moveIntoCore(Vertex capacity);
  std::vector<std::span<Vertex>> runs();
  template <typename Visit>
  void forEachInCore(const Visit& visit) const;
  Collected build(Vertex order, std::span<const Vertex> renumbered, Directions directions);

  const Control* control_;
  Vertex order_ = 0;
  std::optional<BitMatrix> core_;
  std::vector<Buffer<Vertex>> blocks_;
  std::uint64_t blockBytes_ = 0;
  Vertex* next_ = nullptr;
  Vertex* end_ = nullptr;
  Stack<Vertex> loops_;
};

}  // namespace replique::formats
