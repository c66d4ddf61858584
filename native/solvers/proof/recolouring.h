#pragma once

#include <vector>

#include "base/random.h"
#include "solvers/subgraph.h"

namespace replique {

// Iterated greedy colouring (Culberson, 1992): colouring the vertices class by class, with the
// classes in any order, never takes more colours than before.
class Recolouring {
 public:
  // The matrix must outlive it.
  Recolouring(const Subgraph& matrix, std::vector<Vertex> order)
      : matrix_(matrix), order_(std::move(order)) {}

  // Returns the work.
  std::uint64_t pass(const Control& control);

  // After a pass: the sum, over the classes of the best colouring, of each one's heaviest vertex.
  Weight bound() const { return bound_; }
  // That colouring's vertices, class by class, the largest class first.
  const std::vector<Vertex>& bestOrder() const { return best_; }

 private:
  struct Class {
    Vertex begin;
    Vertex size;
  };

  Weight colour();
  void sortLargestFirst();
  void writeOrder(std::vector<Vertex>& order) const;

  const Subgraph& matrix_;
  std::vector<Vertex> order_;
  std::vector<Vertex> best_;
  std::vector<Vertex> members_;
  std::vector<Class> classes_;
  Subgraph ordered_;
  Workspace workspace_;
  Random random_{1};
  Weight bound_ = -1;
};

}  // namespace replique
