#pragma once

#include <span>
#include <vector>

#include "solvers/proof/subgraph.h"

namespace replique {

// Chooses the vertices of a subproblem's own matrix, and their order.
class Reindexer {
 public:
  // Some heaviest clique of `set` holds all of forced(), and otherwise only members(). Returns the
  // work.
  std::uint64_t plan(const Subgraph& graph, std::uint64_t* set, bool keepOrder);

  std::span<const Vertex> forced() const { return forced_; }
  std::span<const Vertex> members() const { return sorted_.items(); }

 private:
  bool force(const Subgraph& graph, std::uint64_t* set, Vertex v);
  void sortByConflicts();

  std::vector<Vertex> forced_;
  Stack<Vertex> members_;
  Stack<Vertex> conflicts_;
  Stack<Vertex> starts_;
  Stack<Vertex> sorted_;
};

}  // namespace replique
