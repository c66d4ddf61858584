#pragma once

#include <optional>

#include "graph/neighbour_reader.h"
#include "reductions/conflict_problem.h"
#include "solvers/strategy.h"

namespace replique {

// A graph that strategies work on, with its exact weights, and the one copy of its conflicts that
// they share.
class Problem {
 public:
  explicit Problem(FixedPoint weights);
  Problem(const Problem&) = delete;

  const Graph& graph() const { return fixed_.graph(); }
  const FixedPoint& fixed() const { return fixed_; }

  // The vertices and the entries of the lists of conflicts: the steps of one pass over them.
  Work size() const { return graph().order() + entries_; }
  double meanConflicts() const { return double(entries_) / std::max<Vertex>(1, graph().order()); }
  // The work of steps that jump about in those lists, each of which would take `perStep` if all
  // were in the cache.
  Work workOf(std::uint64_t steps, double perStep) const {
    return Work(double(steps) * perStep * slowdown_);
  }

  // The graph's non-edges as lists. The first call makes what is lacking, for conflictsFee().
  ConflictView conflicts(const Control& control);
  Work conflictsFee() const;
  // A copy must leave room in the memory budget, and not be much larger than the graph.
  bool hasRoomForConflicts() const;
  // For the rules, which work on several more copies of the lists.
  bool hasRoomForRules() const;
  // Throws OutOfMemory, which drops the caller, if groups of so many members in all would be much
  // larger than the graph. They are then mostly chance ones.
  void requireRoomForGroups(std::size_t memberships) const;

 private:
  FixedPoint fixed_;
  std::uint64_t entries_;
  double slowdown_;
  std::optional<ListView> conflicts_;
  Buffer<Weight> weights_;
};

}  // namespace replique
