#include "solvers/solve.h"

#include "base/error.h"
#include "solvers/incumbent.h"
#include "solvers/paper.h"

namespace replique {

SolveResult solveClique(const Graph& graph, const SolveParams& params, const Control& control) {
  Incumbent incumbent(graph, params, control);
  StopReason reason = StopReason::TimeLimit;
  try {
    reason = runPaperMethod(graph, params, control, incumbent);
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
  }
  return incumbent.result(reason);
}

}  // namespace replique
