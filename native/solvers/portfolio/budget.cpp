#include "solvers/portfolio/budget.h"

#include <algorithm>
#include <cmath>

#include "dynamics/adjacency_product.h"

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
constexpr double kThinTrialShare = 0.85;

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

// Work is counted as if the lists were in the cache, and takes about this much longer with each
// doubling past its size.
constexpr double kCachedBytes = 4 << 20;
constexpr double kSlowdownPerDoubling = 1.25;

// More lanes get more work in all but less each, since they may have to share a thread.
double defaultWork(const Graph& graph, int lanes) {
  const double usual = kDefaultWork / std::sqrt(lanes);
  const double work = std::max({usual, kDefaultProducts * AdjacencyProduct::costFor(graph),
                                kDefaultWorkPerVertex * graph.order()});
  // Elsewhere a large budget is what lets a proof end, or a hidden clique show. Here it would only
  // polish.
  if (graph.layout() != Layout::SparseComplement) return work;
  const double doublings = std::log2(std::max(1.0, double(graph.bytes()) / kCachedBytes));
  return work / (1 + kSlowdownPerDoubling * doublings);
}

}  // namespace

Budget::Budget(const Graph& graph, Method method, const Control& control)
    : outlook_(firstOutlook(graph)),
      exact_(method == Method::Exact),
      binding_(!exact_ && !control.hasTimeLimit()),
      work_(defaultWork(graph, control.maxThreads())) {}

bool Budget::exhausted(const Standing& standing) const {
  if (!binding_ || standing.spent < work_) return false;
  return standing.spent + standing.proofLeft > kOverrun * work_;
}

double Budget::proofShare(const Standing& standing) const {
  const auto [spent, improvedAt, left] = standing;
  if (outlook_ == FirstOutlook::Quick && spent + left < kOverrun * work_) return 1;
  if (left < kNear.distance * spent) return kNear.share;

  const bool stalled = spent > 2 * improvedAt;
  if (exact_) return stalled && spent > kExactPatience ? kExactStalledShare : kWithinReach.share;
  const bool withinBudget = binding_ && spent + left < work_;
  if (left < kWithinReach.distance * spent || withinBudget) {
    return stalled ? kStalledShare : kWithinReach.share;
  }
  if (std::isinf(left) && spent < kTrialWork) {
    if (outlook_ <= FirstOutlook::Hopeful) return kThinTrialShare;
    if (outlook_ == FirstOutlook::Open) return kTrialShare;
  }
  return left < kDistant.distance * spent ? kDistant.share : kHopelessShare;
}

}  // namespace replique
