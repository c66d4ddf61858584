#include "solvers/portfolio/stage.h"

#include "solvers/portfolio/strategies.h"

namespace replique {
namespace {

// Handing a clique on may take a pass over the vertices, so a turn is worth at least that.
constexpr Work kTurnPerVertex = 5;

SolveParams passingSamplesTo(Incumbent& outer) {
  SolveParams params;
  if (!outer.observed()) return params;
  params.onProgress = [&outer](const Progress& progress) {
    if (progress.sample) outer.report(*progress.sample);
  };
  return params;
}

}  // namespace

Stage::Stage(FixedPoint weights, Origin origin, Incumbent& outer, const SolveParams& params,
             const Control& control)
    : problem(std::move(weights)),
      ownParams_(passingSamplesTo(outer)),
      incumbent(origin == Origin::Caller
                    ? outer
                    : ownIncumbent_.emplace(problem.graph(), ownParams_, control)),
      board(problem, incumbent, params.seed, control.maxThreads()),
      prover(problem, incumbent, control.maxThreads()),
      budget(problem, params.method, control),
      scheduler(kTurnPerVertex * problem.graph().order()) {
  addGroundwork(scheduler, board, prover, control);
  addSearchStrategies(scheduler, board, params.portfolio, control);
  addProofStrategies(scheduler, prover);
}

}  // namespace replique
