#pragma once

#include <span>
#include <vector>

#include "solvers/subgraph.h"

namespace replique {

// Chooses the vertices of a subproblem's own matrix, and their order.
class Reindexer {
 public:
  // Shrinks `set`, so that some heaviest clique of the old set is forced() and a clique of the new
  // one. members() are then the new set, ascending. Both calls return their work.
  std::uint64_t simplify(const Subgraph& graph, std::uint64_t* set);
  // Puts the members with most neighbours first, so that the colouring leaves those with few to
  // branch on. Each further round sorts all but the last again, without them, which comes close to
  // a degeneracy order. It spoils `set`.
  std::uint64_t sort(const Subgraph& graph, std::uint64_t* set, int rounds);

  std::span<const Vertex> forced() const { return forced_; }
  std::span<const Vertex> members() const { return members_.items(); }

 private:
  std::uint64_t count(const Subgraph& graph, const std::uint64_t* set);
  bool force(const Subgraph& graph, std::uint64_t* set, Vertex v);
  void sortByConflicts();

  std::vector<Vertex> forced_;
  Stack<Vertex> listed_;
  Stack<Vertex> conflicts_;
  Stack<Vertex> starts_;
  Stack<Vertex> members_;
};

}  // namespace replique
