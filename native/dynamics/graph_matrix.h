#pragma once

#include "dynamics/matrix_payoff.h"
#include "graph/graph.h"

namespace replique {

// A graph's payoff matrix (see GraphPayoff) for code that works on real matrices. Its products are
// accurate to single precision.
std::unique_ptr<MatrixPayoff> graphMatrix(const Graph& graph, double alpha);

}  // namespace replique
