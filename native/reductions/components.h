#pragma once

#include <span>

#include "base/pacer.h"
#include "graph/graph.h"

namespace replique {

// The connected components of a graph's conflicts. Cliques of different components always join into
// one.
class Components {
 public:
  Components(const AdjacencyLists& conflicts, Pacer& pacer);

  // They are numbered from the smallest.
  Vertex count() const { return Vertex(starts_.size() - 1); }
  Vertex of(Vertex v) const { return component_[v]; }
  // Ascending.
  std::span<const Vertex> members(Vertex component) const {
    return {members_.data() + starts_[component], members_.data() + starts_[component + 1]};
  }

 private:
  Buffer<Vertex> component_;
  Buffer<Vertex> members_;
  Buffer<Vertex> starts_;
};

// Whether a graph is best solved by its Components: it is in the sparse-complement layout, or it is
// a dense bit matrix with several.
bool suitsComponents(const Graph& graph);

}  // namespace replique
