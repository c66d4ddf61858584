#pragma once

#include "solvers/incumbent.h"
#include "solvers/ledger.h"

namespace replique {

// As runPortfolio(), but it starts from the checkpoint in `params.saving`, if any, and makes more.
StopReason runResumably(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger);

}  // namespace replique
