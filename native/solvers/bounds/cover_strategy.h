#pragma once

#include "solvers/proof/prover.h"

namespace replique {

// For a graph that is taken by components: splits it, and bounds them all at once by covers with
// cliques. The prover must outlive it.
std::unique_ptr<Strategy> coverStrategy(Prover& prover);

}  // namespace replique
