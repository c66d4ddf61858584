#pragma once

#include "solvers/portfolio/scheduler.h"
#include "solvers/proof/prover.h"
#include "solvers/search/board.h"

// The list of the portfolio's strategies. Users see their names in `stats.strategies`.
namespace replique {

// The control is the whole solve's.
void addGroundwork(Scheduler& scheduler, Board& board, Prover& prover, const Control& control);
void addSearchStrategies(Scheduler& scheduler, Board& board, const AutoParams& params,
                         const Control& control);
void addProofStrategies(Scheduler& scheduler, Prover& prover);

}  // namespace replique
