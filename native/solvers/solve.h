#pragma once

#include "base/control.h"
#include "graph/graph.h"
#include "solvers/params.h"

namespace replique {

// Maximises weight where the graph has weights. For an independent set, pass the complement.
// When the time runs out it returns the best clique so far; when cancelled it throws Interrupted.
SolveResult solveClique(const Graph& graph, const SolveParams& params, const Control& control);

// The lightest cover of the graph's non-edges, which is what a heaviest clique leaves. The
// constraints and `initial` are of that clique. The target, the progress and the result are of the
// cover, so their `upperBound` holds a lower bound.
SolveResult solveCover(const Graph& graph, const SolveParams& params, const Control& control);

}  // namespace replique
