#include "solvers/resume/solve_resumably.h"

#include <algorithm>
#include <cmath>

#include "solvers/solve.h"

namespace replique {

SolveResult solveResumably(const Graph& graph, Question question, SolveParams params, Saving saving,
                           const Control& control) {
  const bool isCover = question == Question::VertexCover;
  const double loosest = isCover ? 0 : HUGE_VAL;
  const double earlier = saving.from ? saving.from->bound : loosest;
  // The solve has the earlier bound too, but under constraints only after some rounding.
  const auto tighter = [=](double bound) {
    return isCover ? std::max(bound, earlier) : std::min(bound, earlier);
  };
  const auto tighten = [=](auto& outcome) {
    const double bound = tighter(outcome.upperBound);
    outcome.upperBound =
        isCover ? std::min(bound, outcome.weight) : std::max(bound, outcome.weight);
  };

  saving.save = [&, save = std::move(saving.save)](Checkpoint checkpoint) {
    checkpoint.bound = tighter(checkpoint.bound);
    save(std::move(checkpoint));
  };
  if (params.onProgress) {
    params.onProgress = [&, report = std::move(params.onProgress)](Progress progress) {
      tighten(progress);
      report(progress);
    };
  }
  params.saving = std::make_shared<const Saving>(std::move(saving));
  SolveResult result = (isCover ? solveCover : solveClique)(graph, params, control);
  tighten(result);
  result.optimal = result.upperBound == result.weight;
  if (result.optimal) result.stopReason = StopReason::Optimal;
  return result;
}

}  // namespace replique
