#pragma once

#include <memory>

#include "solvers/bounds/colouring.h"
#include "solvers/search/searcher.h"

namespace replique {

// A graph split into groups whose members all conflict, so that a clique has at most one of each.
// The vertices are renumbered group by group.
struct Groups {
  // The groups are the classes of a finished colouring without weights.
  Groups(const AdjacencyLists& conflicts, const Colouring& colouring, Pacer& pacer);

  Vertex count() const { return Vertex(starts.size() - 1); }
  Vertex order() const { return Vertex(names.size()); }

  Buffer<Vertex> starts;
  Buffer<Vertex> groupOf;
  Buffer<Vertex> names;    // in the graph
  AdjacencyLists between;  // the conflicts between different groups; the lists are in no order
};

// Searches for a clique with a member in each group, or in as many as can be. None knows of
// weights, and the groups must outlive them.

// For few groups with many conflicts. It chooses a vertex in every group, and removes the clashes.
bool suitsClashWalk(const Groups& groups);
std::unique_ptr<Searcher> clashWalk(const Groups& groups, std::uint64_t seed);

// For many groups with few conflicts. It keeps a clique, and fills the groups that have no member.
std::unique_ptr<Searcher> holeWalk(const Groups& groups, std::uint64_t seed);

// For the same. It backtracks, so it finds a member of every group or nothing; and when it has
// ended it does no more work.
std::unique_ptr<Searcher> groupTree(const Groups& groups, std::uint64_t seed);

}  // namespace replique
