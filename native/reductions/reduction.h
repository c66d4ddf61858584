#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/graph.h"
#include "reductions/independent_set_rules.h"

namespace replique {

// A smaller graph with the same answer: the heaviest clique of the original weighs offset() more
// than the heaviest of graph(). Where nothing reduces, graph() shares the original's storage.
class Reduction {
 public:
  // Some clique of `graph` weighs at least `known`; 0 will do.
  Reduction(const Graph& graph, double known, const Control& control);

  // It may have no vertices, another layout, and other weights if the original has any.
  const Graph& graph() const { return graph_; }
  double offset() const { return offset_; }
  bool reduced() const { return reduced_; }

  // From any clique of graph(), the empty one too, to a clique of the original that weighs at
  // least offset() more. It has no checkpoint, and takes time linear in the input at most.
  std::vector<Vertex> lift(std::span<const Vertex> clique) const;

  // What is left of a clique of the original, as a clique of graph(). It may lift to a lighter one.
  std::vector<Vertex> project(std::span<const Vertex> clique) const;

 private:
  void peel(double known, const Control& control);
  void simplifyComplement(const Control& control);

  Graph graph_;
  double offset_ = 0;
  bool reduced_ = false;
  Buffer<Vertex> cored_;  // the original number of each vertex that peel() kept, if it cut any
  std::optional<Kernel> kernel_;  // if simplifyComplement() cut any; graph_ has taken its problem
};

}  // namespace replique
