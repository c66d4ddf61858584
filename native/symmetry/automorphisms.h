#pragma once

#include <vector>

#include "symmetry/permutation.h"
#include "symmetry/refinement.h"

namespace replique {

// Finds automorphisms, weights included, from the edges alone: individualisation and refinement
// (McKay, 1981), along random paths and with no backtracking.
//
// A path singles out a vertex of the largest cell and refines, again and again, until each vertex
// has a colour of its own. Two paths with the same signatures end in two numberings, and the map
// between them is a random automorphism. A few of those nearly always generate the whole group.
//
// The last round of each path compares a product under the two numberings, so a false map is
// unlikely, but it is possible. A proof must check with isAutomorphism().
class AutomorphismFinder {
 public:
  // The graph must outlive it.
  AutomorphismFinder(const Graph& graph, std::uint64_t seed);

  // It gives up as soon as it sees that the orbits would be too small to help.
  bool finished() const { return finished_; }
  // At most one product. Returns the work.
  std::uint64_t step(const Control& control);

  // Whether refinement alone has left room for symmetry.
  bool passedRoot() const { return root_.cells > 0; }
  std::size_t found() const { return automorphisms_.size(); }
  std::vector<Permutation> takeAutomorphisms() { return std::move(automorphisms_); }

 private:
  bool followsFirstPath();
  void arrive();
  void endPath(bool fruitful);
  void branchFrom(const Partition& node);
  void tryNextVertex();

  const Graph& graph_;
  Random random_;
  Refiner refiner_;
  OrbitSets orbits_;
  std::vector<Permutation> automorphisms_;
  bool finished_ = false;
  int fruitlessPaths_ = 0;

  Partition root_;
  Partition firstLeaf_;
  std::vector<std::uint64_t> signatures_;  // of the first path, after each of its steps

  Partition node_;               // the last stable colouring on this path
  std::size_t nodeSteps_ = 0;    // how far along the path that is
  std::vector<Vertex> untried_;  // of its largest cell
  Partition trial_;              // node_ with one of those singled out
  std::size_t steps_ = 0;
  std::uint64_t passes_ = 0;
};

// Checks every pair, and the weights. Adds its work to `work`.
bool isAutomorphism(const Graph& graph, const Permutation& images, std::uint64_t& work,
                    const Control& control);

}  // namespace replique
