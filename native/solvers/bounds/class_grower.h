#pragma once

#include <vector>

#include "base/pacer.h"
#include "graph/adjacency_lists.h"

namespace replique {

// Grows a set of vertices that all conflict with each other: a class of a colouring, or a group.
class ClassGrower {
 public:
  // The lists must outlive it.
  explicit ClassGrower(const AdjacencyLists& conflicts)
      : lists_(conflicts), marks_(conflicts.order()) {}

  // The candidates are the conflicts of v that isOpen() accepts.
  template <typename IsOpen>
  void startAround(Vertex v, const IsOpen& isOpen, Pacer& pacer) {
    pacer.spend(lists_[v].size() / 2 + 1);
    taken_.clear();
    candidates_.resize(lists_[v].size());
    std::size_t count = 0;
    for (const Vertex u : lists_[v]) {
      candidates_[count] = u;
      count += isOpen(u);
    }
    candidates_.resize(count);
  }

  // The vertices that conflict with v and with all that were taken, ascending.
  std::span<const Vertex> candidates() const { return candidates_; }
  // Without v.
  std::span<const Vertex> taken() const { return taken_; }

  void take(Vertex candidate, Pacer& pacer);
  // Takes all that conflict with every other candidate, or else the one that comes closest.
  void takeClosest(Pacer& pacer);

 private:
  void keepConflictsOf(Vertex v, Pacer& pacer);

  const AdjacencyLists& lists_;
  Buffer<std::uint8_t> marks_;  // 0 between calls
  std::vector<Vertex> candidates_, taken_;
};

}  // namespace replique
