#include "solvers/solve.h"

#include <algorithm>

#include "graph/cliques.h"
#include "graph/fixed_point.h"
#include "solvers/incumbent.h"
#include "solvers/paper/paper.h"
#include "solvers/portfolio/portfolio.h"

namespace replique {
namespace {

SolveResult solveFreely(const Graph& graph, const SolveParams& params, const Control& control) {
  Incumbent incumbent(graph, params, control);
  Ledger ledger(incumbent, control);
  StopReason reason = StopReason::TimeLimit;
  if (!params.initial.empty()) {
    incumbent.offer(params.initial);
    ledger.enter("initial");
  }
  try {
    const bool paper = params.method == Method::Replicator || params.method == Method::Annealed;
    reason = (paper ? runPaperMethod : runPortfolio)(graph, params, control, incumbent, ledger);
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
  }
  SolveResult result = incumbent.result(reason);
  ledger.moveInto(result);
  return result;
}

// For the graph that the restriction leaves, given the weight of the required vertices.
SolveParams paramsWithin(const Restriction& restriction, SolveParams params, double offset) {
  params.initial = restriction.project(params.initial);
  if (params.target) *params.target -= offset;
  PaperParams& paper = params.paper;
  if (paper.cliqueSizeEstimate) {
    const auto required = Vertex(restriction.required().size());
    paper.cliqueSizeEstimate = std::max(*paper.cliqueSizeEstimate, required + 1) - required;
  }
  if (paper.start.empty()) return params;
  std::vector<double> start(restriction.graph().order());
  for (Vertex v = 0; v < start.size(); ++v) start[v] = paper.start[restriction.original(v)];
  if (std::ranges::all_of(start, [](double share) { return share == 0; })) start.clear();
  paper.start = std::move(start);
  return params;
}

}  // namespace

SolveResult solveClique(const Graph& graph, const SolveParams& params, const Control& control) {
  if (params.constraints.empty()) return solveFreely(graph, params, control);
  // Even a solve that has no time must keep to its constraints.
  const Restriction restriction(graph, params.constraints, Control(control, Control::Untimed{}));
  const double offset = weightOf(graph, restriction.required());
  const FixedPoint fixed(graph);
  // Turns the weight and the bound of a clique that has been lifted into the original's.
  const auto liftFigures = [&](auto& outcome) {
    const bool proved = outcome.weight >= outcome.upperBound;
    outcome.weight = weightOf(graph, outcome.vertices);
    outcome.upperBound = proved ? outcome.weight : fixed.highEnd(offset + outcome.upperBound);
  };

  SolveParams inner = paramsWithin(restriction, params, offset);
  std::vector<Vertex> shown = restriction.lift({});
  if (params.onProgress) {
    inner.onProgress = [&](Progress progress) {
      if (progress.improved) shown = restriction.lift(progress.vertices);
      progress.vertices = shown;
      liftFigures(progress);
      params.onProgress(progress);
    };
  }
  SolveResult result = solveFreely(restriction.graph(), inner, control);
  result.vertices = restriction.lift(result.vertices);
  liftFigures(result);
  return result;
}

}  // namespace replique
