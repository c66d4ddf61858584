#pragma once

#include <memory>
#include <optional>

#include "solvers/search/swap_search.h"
#include "symmetry/orbit_graph.h"

namespace replique {

// A group of automorphisms, known only by its graph of orbits. Each group but the trivial one is
// its parent and one more generator, which is an automorphism of the parent's graph.
//
// The functions that take `work` add theirs to it.
class Group {
 public:
  // The trivial group of a graph that has these automorphisms.
  Group(Graph graph, std::span<const Permutation> automorphisms);
  Group(std::shared_ptr<Group> parent, CliqueOrbits orbits, Work& work, const Control& control);

  const Graph& graph() const { return graph_; }
  // Of its graph and its ancestors', which it keeps alive; but for the whole graph.
  std::size_t bytes() const;
  // Null for the trivial group.
  const std::shared_ptr<Group>& parent() const { return parent_; }

  // The orbits of a random automorphism of graph(), or nothing if it has none.
  std::optional<CliqueOrbits> drawOrbits(Random& random, Work& work, const Control& control);
  // A search of graph() by a random tactic. The group must outlive it.
  std::unique_ptr<Searcher> newSearch(Random& random, Work& work, const Control& control);
  // Frees what the searches read, once there is none.
  void rest();

  // From a clique of graph() to one of the parent's graph, and to one of the whole graph.
  std::vector<Vertex> liftOnce(std::span<const Vertex> clique) const;
  std::vector<Vertex> lift(std::vector<Vertex> clique) const;

 private:
  Graph graph_;
  std::shared_ptr<Group> parent_;
  std::optional<CliqueOrbits> orbits_;  // the vertices of graph_, in the parent's graph

  bool examined_ = false;  // for automorphisms
  std::optional<RandomElements> automorphisms_;

  std::optional<Arena> arena_;
  Buffer<Weight> weights_;
};

}  // namespace replique
