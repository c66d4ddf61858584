#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace replique {

// Both are ascending, and they share no vertex.
struct Constraints {
  std::vector<Vertex> containing;  // a clique
  std::vector<Vertex> excluding;

  bool empty() const { return containing.empty() && excluding.empty(); }
};

// The graph that is left to choose from under constraints: the common neighbours of the required
// vertices, less the excluded ones. Its maximal cliques, each with the required vertices, are the
// maximal cliques that meet the constraints.
class Restriction {
 public:
  Restriction(const Graph& graph, const Constraints& constraints, const Control& control);

  bool isWhole() const { return whole_; }
  const Graph& graph() const { return graph_; }
  std::span<const Vertex> required() const { return required_; }
  // The original number of a vertex of graph().
  Vertex original(Vertex v) const { return whole_ ? v : kept_[v]; }

  // From a clique of graph() to one of the original, ascending.
  std::vector<Vertex> lift(std::span<const Vertex> clique) const;
  // The part of a clique of the original that lies in graph().
  std::vector<Vertex> project(std::span<const Vertex> clique) const;

 private:
  bool whole_;
  std::vector<Vertex> required_;
  std::vector<Vertex> kept_;
  Graph graph_;
};

}  // namespace replique
