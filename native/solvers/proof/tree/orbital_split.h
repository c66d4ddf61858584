#pragma once

#include <vector>

#include "solvers/proof/tree/source.h"

namespace replique {

// Orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011) at the top of the tree. A
// clique that meets an orbit of the candidates has an image that holds any one vertex of it, so one
// branch does for the whole orbit.
class OrbitalSplit {
 public:
  // The graph and its matrix must outlive it. Tasks keep their candidates in `order`.
  OrbitalSplit(const Graph& graph, const Subgraph& matrix, std::vector<Vertex> order);

  bool finished() const;
  // Splits the largest open task, or drops it if it holds nothing heavier than `floor`, or settles
  // it. Returns the work.
  std::uint64_t step(Weight floor, const Control& control);

  bool foundSymmetry() const { return splits_ > 0; }
  // Between them they hold a heaviest clique, unless that is no heavier than the last floor.
  std::vector<Task> tasks() const;

 private:
  std::vector<Vertex> orbitsOf(const Task& task, const Control& control);
  bool beats(const Task& task, Weight floor);
  void split(const Task& task, const std::vector<Vertex>& orbits);

  const Graph& whole_;
  const Subgraph& matrix_;
  Subgraph graph_;
  Workspace workspace_;
  std::vector<Task> open_;
  std::vector<Task> settled_;
  std::size_t splits_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace replique
