#include "solvers/small/first_try.h"

#include <algorithm>

namespace replique {
namespace {

// Where a vertex has fewer conflicts than this, the portfolio's reductions are likely to end the
// proof far sooner. So the search earns half as much here, and quickly less below.
constexpr double kFewConflicts = 12;
// With weights a node takes this many times as long, and the portfolio's bounds are the better.
constexpr double kWeightedCost = 4;

double earnedPart(const SmallSearch& search) {
  return (1 - fade(search.meanConflicts(), kFewConflicts)) /
         (search.weighted() ? kWeightedCost : 1);
}

// The first colouring cannot be cut short. It takes a pass over the rows for each of about half of
// its classes, which are many where conflicts are few.
double firstNodeWork(const SmallSearch& search) {
  const double order = search.order();
  const double passes = order / (1 + std::max(0.0, search.meanConflicts()));
  return passes * order * (order / 64) * (search.weighted() ? kWeightedCost : 1);
}

}  // namespace

bool hasFirstTry(std::size_t order, const SolveParams& params, const Control& control) {
  return order <= kMaxSmallOrder && !isPaperMethod(params.method) && params.portfolio.useFirstTry &&
         control.timeLimitMs() > 0;
}

SmallOutcome runFirstTry(SmallSearch& search, const SolveParams& params, const Control& control,
                         Allowance allowance) {
  // On one word the search is never far behind, and the sums below would show in its time.
  const bool isWide = search.order() > 64;
  if (isWide) allowance.earned = std::uint64_t(double(allowance.earned) * earnedPart(search));
  const double most = kWorkPerMs * control.timeLimitMs();
  if (most < double(allowance.first + allowance.earned)) {
    allowance.first = std::min(allowance.first, std::uint64_t(most));
    allowance.earned = std::uint64_t(most) - allowance.first;
  }
  if (isWide && firstNodeWork(search) > double(allowance.first + allowance.earned)) return {};
  return search.run(allowance, -1,
                    params.target ? search.scaled(*params.target) : SmallSearch::kNever);
}

SolveResult provedResult(SmallSearch& search, const SmallOutcome& outcome, const Control& control) {
  const std::span<const Vertex> clique = search.clique(outcome);
  SolveResult result;
  result.vertices.assign(clique.begin(), clique.end());
  result.weight = result.upperBound = search.weightOf(clique);
  result.optimal = true;
  result.stopReason = StopReason::Optimal;
  result.elapsedMs = result.foundAtMs = control.elapsedMs();
  result.iterations = outcome.nodes;
  result.strategies = {{kSmallSearch, outcome.work, result.elapsedMs, 1, 1}};
  result.foundBy = kSmallSearch;
  return result;
}

std::optional<SolveResult> solveAtFirstTry(const Graph& graph, const SolveParams& params,
                                           const Control& control, SmallSearch& search,
                                           Allowance allowance) {
  if (!hasFirstTry(graph.order(), params, control)) return std::nullopt;
  search.load(graph);
  const SmallOutcome outcome = runFirstTry(search, params, control, allowance);
  if (!outcome.complete) return std::nullopt;
  return provedResult(search, outcome, control);
}

}  // namespace replique
