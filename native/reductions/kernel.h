#pragma once

#include "reductions/rules/reducer.h"

namespace replique {

// What the rules have left of a problem.
struct Kernel {
  explicit Kernel(Reducer&& reducer);

  // From an independent set of `problem` to one of the original that weighs at least `offset`
  // more, ascending.
  std::vector<Vertex> lift(std::span<const Vertex> set) const;

  // The number that each vertex had among the rules, ascending. The original's vertices come
  // first, and then those that the rules made.
  Buffer<Vertex> survivors;
  Vertex firstOrder;
  Vertex lastOrder;
  ConflictProblem problem;
  Weight offset;
  Trail trail;
};

}  // namespace replique
