#pragma once

#include <optional>
#include <utility>

#include "base/pacer.h"
#include "graph/fixed_point.h"

namespace replique {

// Vertices by falling degree, in the bins of Batagelj and Zaveršnik (2003).
class DegreeQueue {
 public:
  DegreeQueue(const AdjacencyLists& lists, const Control& control);

  bool empty() const { return popped_ == sorted_.size(); }
  // A vertex of the lowest degree.
  Vertex pop() { return sorted_[popped_++]; }
  // For a vertex that has not been popped.
  void decrement(Vertex v) {
    Entry& entry = entries_[v];
    Vertex& start = starts_[entry.degree--];
    start = std::max(start, popped_);
    const Vertex first = std::exchange(sorted_[start], v);
    sorted_[entry.position] = first;
    entries_[first].position = entry.position;
    entry.position = start++;
  }

 private:
  struct Entry {
    Vertex degree;
    Vertex position;
  };

  Buffer<Entry> entries_;
  Buffer<Vertex> sorted_;
  Buffer<Vertex> starts_;  // of each degree's bin, unless that is among the popped
  Vertex popped_ = 0;
};

// An order in which each vertex has no more later neighbours than its core number.
Buffer<Vertex> degeneracyOrder(const AdjacencyLists& lists, const Control& control);

Buffer<Vertex> byFallingDegree(const Graph& graph, const Control& control);

// Drops, until there is none, each vertex whose closed neighbourhood weighs less than `known`.
// Gives the others, ascending, or nothing if that would keep them all.
std::optional<Buffer<Vertex>> heavyCore(const FixedPoint& fixed, double known,
                                        const Control& control);

}  // namespace replique
