#include "solvers/portfolio/budget.h"

#include <algorithm>
#include <cmath>

#include "dynamics/adjacency_product.h"
#include "solvers/proof/tree/forest.h"
#include "solvers/search/ejection_search.h"

namespace replique {
namespace {

// The budget is the most of these three.
constexpr double kDefaultWork = 1e9;
constexpr double kDefaultProducts = 150;
constexpr double kDefaultWorkPerVertex = 1000;
// A proof that is about to end may stretch it this many times.
constexpr double kOverrun = 2;

// The proof needs a start before it can tell how far it has to go.
constexpr double kTrialWork = 5e7;
constexpr double kTrialShare = 0.35;
// In a graph of less than about this density, the first estimate is likely to be good news.
constexpr double kThinDensity = 0.17;
constexpr double kThinTrialShare = 0.9;

// How far the proof has to go, as a multiple of the work so far, and its share at that distance.
struct Outlook {
  double distance;
  double share;
};
constexpr Outlook kNear = {4, 0.9};
constexpr Outlook kWithinReach = {30, 0.5};
constexpr Outlook kDistant = {300, 0.3};
constexpr double kHopelessShare = 0.06;

// A search has stalled once its best clique is older than half the solve. Then the proof gets more.
constexpr double kStalledShare = 0.8;
constexpr double kExactStalledShare = 0.93;
constexpr double kExactPatience = 2e7;
// To 'exact', a better clique is worth only what it saves of the rest of the proof. So a stalled
// search gives way as the end comes near, until the proof has this share.
constexpr double kExactLastShare = 0.985;
// A worker's search starts afresh in each slice, and a better clique shortens the work of all the
// others. So while the end is far off, a shared proof leaves more to the search than a whole one.
constexpr double kSharedStalledShare = 0.8;

// On a large graph of few conflicts, a few passes of local search gain more than anything else can
// in that time. So while they last, all else gets little more than this part of its share.
constexpr double kHeadStartPerEntry = 150;
constexpr double kLongestHeadStart = 10'000;  // for each vertex
constexpr double kNegligibleWork = 3e6;
constexpr double kLeastPartAtStart = 0.1;

double headStart(const Problem& problem) {
  const auto work = double(problem.workOf(problem.size(), kHeadStartPerEntry));
  const double suited = ejectionPromise(problem);
  return std::max(
      0.0, suited * std::min(work, kLongestHeadStart * problem.graph().order()) - kNegligibleWork);
}

// More lanes get more work in all but less each, since they may have to share a thread.
double defaultWork(const Graph& graph, int lanes) {
  const double usual = kDefaultWork / std::sqrt(lanes);
  return std::max({usual, kDefaultProducts * AdjacencyProduct::costFor(graph),
                   kDefaultWorkPerVertex * graph.order()});
}

double trialShare(const Graph& graph) {
  // By pairs, even an estimate takes far more than a trial.
  const bool isRemote = Forest::firstSplit(graph) == Forest::Split::Pairs;
  const double usual = isRemote && graph.layout() == Layout::Bits ? kHopelessShare : kTrialShare;
  return std::lerp(usual, kThinTrialShare, fade(graph.density(), kThinDensity));
}

}  // namespace

Budget::Budget(const Problem& problem, Method method, const Control& control)
    : headStart_(headStart(problem)),
      quick_(Forest::firstSplit(problem.graph()) == Forest::Split::Lists),
      trialShare_(trialShare(problem.graph())),
      exact_(method == Method::Exact),
      binding_(!exact_ && !control.hasTimeLimit()),
      work_(defaultWork(problem.graph(), control.maxThreads())) {}

bool Budget::exhausted(const Standing& standing) const {
  if (!binding_ || standing.spent < work_) return false;
  return standing.spent + standing.proofLeft > kOverrun * work_;
}

Division Budget::divide(const Standing& standing) const {
  const double searchFirst = headStart_ > 0 ? fade(standing.spent, headStart_) : 0;
  const double part = std::lerp(1.0, kLeastPartAtStart, searchFirst);
  return {part * proofShare(standing), part};
}

double Budget::proofShare(const Standing& standing) const {
  const auto [spent, improvedAt, left, isShare] = standing;
  if (quick_ && spent + left < kOverrun * work_) return 1;
  const bool stalled = spent > 2 * improvedAt;
  if (exact_ && stalled && spent > kExactPatience) {
    const double farness = std::min(1.0, left / (kNear.distance * spent));
    const double farShare = isShare ? kSharedStalledShare : kExactStalledShare;
    return std::lerp(kExactLastShare, farShare, farness);
  }
  if (left < kNear.distance * spent) return kNear.share;
  if (exact_) return kWithinReach.share;

  const bool withinBudget = binding_ && spent + left < work_;
  if (left < kWithinReach.distance * spent || withinBudget) {
    return stalled ? kStalledShare : kWithinReach.share;
  }
  if (std::isinf(left) && spent < kTrialWork) return trialShare_;
  return left < kDistant.distance * spent ? kDistant.share : kHopelessShare;
}

}  // namespace replique
