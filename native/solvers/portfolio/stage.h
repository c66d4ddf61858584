#pragma once

#include "solvers/portfolio/budget.h"
#include "solvers/portfolio/scheduler.h"
#include "solvers/proof/prover.h"
#include "solvers/search/board.h"

namespace replique {

// One graph of a solve, with the strategies that work on it: first the caller's, and then each
// smaller one that the groundwork finds.
class Stage {
 public:
  enum class Origin : std::uint8_t { Caller, Reduction };

  // The caller's graph uses `outer`. Any other has an incumbent of its own, and passes `outer` only
  // the samples of the dynamics. All but the weights must outlive it.
  Stage(FixedPoint weights, Origin origin, Incumbent& outer, const SolveParams& params,
        const Control& control);

  Problem problem;

 private:
  SolveParams ownParams_;
  std::optional<Incumbent> ownIncumbent_;

 public:
  Incumbent& incumbent;
  Board board;
  Prover prover;
  Budget budget;
  Scheduler scheduler;
};

}  // namespace replique
