#include "solvers/solve.h"

#include <algorithm>

#include "graph/cliques.h"
#include "solvers/cover_scale.h"
#include "solvers/incumbent.h"
#include "solvers/paper/paper.h"
#include "solvers/portfolio/portfolio.h"
#include "solvers/resume/resumable_run.h"
#include "solvers/resume/saving.h"
#include "solvers/small/first_try.h"
#include "solvers/translation.h"

namespace replique {
namespace {

// What a first try hands on.
struct HeadStart {
  std::span<const Vertex> clique;
  SmallOutcome outcome;
};

SolveResult solveFrom(const std::optional<HeadStart>& start, const Graph& graph,
                      const SolveParams& params, const Control& control) {
  const ShortLivedArrays arrays;
  Incumbent incumbent(graph, params, control);
  Ledger ledger(incumbent, control);
  StopReason reason = StopReason::TimeLimit;
  if (!params.initial.empty()) {
    incumbent.offer(params.initial);
    ledger.enter("initial");
  }
  if (start) {
    incumbent.offer(start->clique);
    incumbent.addWork(start->outcome.nodes);
    if (start->outcome.complete) incumbent.tightenBound(incumbent.weight());
    ledger.enter(kSmallSearch, start->outcome.work);
  }
  try {
    const bool paper = isPaperMethod(params.method);
    const auto run = params.saving ? runResumably : runPortfolio;
    reason = (paper ? runPaperMethod : run)(graph, params, control, incumbent, ledger);
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
  }
  SolveResult result = incumbent.result(reason);
  ledger.moveInto(result);
  return result;
}

// Not inlined, so that no other solve has the search on its stack.
[[gnu::noinline]] SolveResult solveSmall(const Graph& graph, const SolveParams& params,
                                         const Control& control) {
  SmallSearch search;
  search.load(graph);
  const SmallOutcome outcome = runFirstTry(search, params, control);
  const bool needsIncumbent = params.onProgress || params.saving || !params.initial.empty();
  if (outcome.complete && !needsIncumbent) return provedResult(search, outcome, control);
  return solveFrom(HeadStart{search.clique(outcome), outcome}, graph, params, control);
}

SolveResult solveFreely(const Graph& graph, const SolveParams& params, const Control& control) {
  if (hasFirstTry(graph.order(), params, control)) return solveSmall(graph, params, control);
  return solveFrom(std::nullopt, graph, params, control);
}

// For the graph that the restriction leaves. The target is still to be translated.
SolveParams paramsWithin(const Restriction& restriction, SolveParams params) {
  params.initial = restriction.project(params.initial);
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

// Solves what the restriction leaves. A proof there proves the answer only if it is `precise`.
SolveResult solveWithin(const Graph& graph, const Restriction& restriction, Answer answer,
                        bool precise, const SolveParams& params, const Control& control) {
  const Translation translation(graph, restriction, answer);
  // Takes an outcome that has the answer's vertices, but still the clique's weight and bound.
  const auto translateFigures = [&](auto& outcome) {
    const bool provedWithin = precise && outcome.weight >= outcome.upperBound;
    const double bound = translation.boundFor(outcome.upperBound);
    outcome.weight = weightOf(graph, outcome.vertices);
    const bool proved = provedWithin || translation.isAsGood(outcome.weight, bound);
    outcome.upperBound = proved ? outcome.weight : bound;
  };

  SolveParams inner = paramsWithin(restriction, params);
  if (params.saving) {
    inner.saving = savingWithin(*params.saving, graph.order(), restriction, translation, precise);
  }
  if (const auto target = params.target) {
    inner.target = translation.sureToMeet(*target);
    inner.meetsTarget = [&, target = *target](std::span<const Vertex> clique, double weight) {
      return translation.meets(target, clique, weight);
    };
  }
  std::vector<Vertex> shown;
  if (params.onProgress) {
    shown = translation.answerFor({});
    inner.onProgress = [&](Progress progress) {
      if (progress.improved) shown = translation.answerFor(progress.vertices);
      progress.vertices = shown;
      translateFigures(progress);
      params.onProgress(progress);
    };
  }
  SolveResult result = solveFreely(restriction.graph(), inner, control);
  result.vertices = translation.answerFor(result.vertices);
  translateFigures(result);
  result.optimal = result.upperBound == result.weight;
  if (result.optimal) {
    result.stopReason = StopReason::Optimal;
  } else if (result.stopReason == StopReason::Optimal) {
    // The proof is not precise, for which only a lack of time is to blame.
    result.stopReason = StopReason::TimeLimit;
  }
  return result;
}

}  // namespace

SolveResult solveClique(const Graph& graph, const SolveParams& params, const Control& control) {
  if (params.constraints.empty()) return solveFreely(graph, params, control);
  // Even a solve that has no time must keep to its constraints.
  const Restriction restriction(graph, params.constraints, Control(control, Control::Untimed{}));
  return solveWithin(graph, restriction, Answer::Clique, true, params, control);
}

SolveResult solveCover(const Graph& graph, const SolveParams& params, const Control& control) {
  const auto [restriction, precise] = scaleCover(graph, params.constraints, control);
  return solveWithin(graph, restriction, Answer::Cover, precise, params, control);
}

}  // namespace replique
