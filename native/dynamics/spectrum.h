#pragma once

#include "base/random.h"
#include "dynamics/graph_payoff.h"

namespace replique {

struct ConcavityLimit {
  double alpha;
  unsigned products;
};

// The α below which the objective is strictly concave on the simplex, and so has one maximiser:
// minus the largest eigenvalue of A on the tangent space, by Lanczos iteration. The estimate errs
// on the high side, by a few percent. It leaves the game's α at 0.
ConcavityLimit concavityLimit(GraphPayoff& game, Random& random, const Control& control);

}  // namespace replique
