#pragma once

#include <optional>

#include "graph/fixed_point.h"
#include "reductions/reduction.h"
#include "solvers/incumbent.h"

namespace replique {

// The reduced graph that the portfolio works on, with an incumbent of its own whose cliques and
// bounds it carries back to the user's graph.
class ReducedProblem {
 public:
  ReducedProblem(const Graph& graph, Reduction reduction, const SolveParams& params,
                 const Control& control, Incumbent& outer);

  const Graph& graph() const { return reduction_.graph(); }
  Incumbent& incumbent() { return inner_ ? *inner_ : outer_; }
  Incumbent& outer() { return outer_; }
  // The weight in graph() at which the solve is expected to end.
  double enough();

  // Brings the outer incumbent up to date.
  void publish();

 private:
  const SolveParams& params_;
  SolveParams innerParams_;
  Incumbent& outer_;
  Reduction reduction_;
  std::optional<Incumbent> inner_;   // none where nothing reduces
  std::optional<FixedPoint> fixed_;  // likewise; of the user's graph
  double published_ = -1;
};

}  // namespace replique
