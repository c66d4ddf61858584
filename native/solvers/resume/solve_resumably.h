#pragma once

#include "solvers/resume/identity.h"
#include "solvers/resume/saving.h"

namespace replique {

// As solveClique(), or for a cover solveCover(), by 'auto' or 'exact'. No bound that it reports or
// saves is looser than that of the checkpoint that it starts from.
SolveResult solveResumably(const Graph& graph, Question question, SolveParams params, Saving saving,
                           const Control& control);

}  // namespace replique
