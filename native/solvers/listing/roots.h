#pragma once

#include <optional>

#include "base/pacer.h"
#include "graph/fixed_point.h"
#include "kernels/listing/kernels.h"
#include "solvers/subgraph.h"

namespace replique {

enum class CliqueKind : std::uint8_t { Maximal, All };

// A root, with its neighbours that come later in the order as members, and the earlier ones as
// outsiders, where cliques must be maximal.
struct RootNeighbourhood {
  Subgraph members;
  Stack<std::uint64_t> outsiderRows;
  std::uint32_t outsiders = 0;
  std::size_t root = 0;  // among the members
};

// Splits the listing by each clique's first vertex in a degeneracy order. No root then has more
// later neighbours than the degeneracy, which in a sparse graph is small (Eppstein, Löffler and
// Strash, 2010).
class Roots {
 public:
  // The members are ascending, or with `forColouring` in the order that colours best.
  Roots(const Graph& graph, CliqueKind kind, bool forColouring, const Control& control);

  CliqueKind kind() const { return kind_; }
  Vertex count() const { return graph_.order(); }
  std::size_t mostMembers() const { return mostMembers_; }

  // What one thread needs to load roots.
  struct Scratch {
    Buffer<Vertex> slots;  // one more than each member's index, and 0 for other vertices
    Stack<Vertex> members, found;
    Buffer<std::uint64_t> row;
  };
  Scratch newScratch() const;

  // Returns false, and may leave `to` unfinished, if no wanted clique starts at that root.
  bool load(Vertex index, const ListingFilter& filter, RootNeighbourhood& to, Scratch& scratch,
            Pacer& pacer) const;

 private:
  void orientEdges(const Control& control);
  template <typename Visit>
  void forEachNeighbour(Vertex v, Scratch& scratch, const Visit& visit) const;
  std::span<const Vertex> membersNextTo(Vertex u, Scratch& scratch, Pacer& pacer) const;
  bool loadOutsiders(Vertex root, std::size_t fewest, RootNeighbourhood& to, Scratch& scratch,
                     Pacer& pacer) const;
  void loadMembers(Vertex root, RootNeighbourhood& to, Scratch& scratch, Pacer& pacer) const;

  Graph graph_;
  FixedPoint fixed_;
  CliqueKind kind_;
  bool forColouring_;
  Buffer<Vertex> order_;
  Buffer<Vertex> ranks_;
  std::optional<AdjacencyLists> later_;  // in the sparse layout
  std::size_t mostMembers_ = 1;
};

}  // namespace replique
