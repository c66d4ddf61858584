#include "reductions/independent_set_rules.h"

namespace replique {
namespace {

// A whole run may take this many steps for each entry of the input, and as many again as
// kAllowance.
constexpr std::uint64_t kStepsPerEntry = 24;
constexpr std::uint64_t kAllowance = std::uint64_t{1} << 26;
// Up to this degree a vertex is looked at after each change, and not only in sweeps.
constexpr Vertex kEagerDegree = 3;
// A sweep ends when fewer than one in this many of the vertices that it has seen have reduced.
constexpr std::uint64_t kPoorYield = 1024;
// It sees them in runs, scattered over the graph, and judges its yield after so many.
constexpr std::uint64_t kRunLength = 256;
constexpr std::uint64_t kScatter = 2'147'483'647;  // a prime above any number of runs
constexpr std::uint64_t kFairSample = std::uint64_t{1} << 14;

bool applyDearRules(Reducer& problem, Vertex v) {
  if (removeIfUnconfined(problem, v)) return true;
  if (problem.weighted() && transferWeight(problem, v)) return true;
  if (problem.graph.degree(v) > Reducer::kMaxLocalDegree) return false;
  return foldFunnel(problem, v) || foldTwins(problem, v);
}

}  // namespace

void RuleRun::skipToCrowns() {
  while (problem_.graph.anyChanged()) {
    // The flow cannot place a vertex that has no weight.
    const Vertex v = problem_.graph.popChanged();
    if (problem_.graph.alive(v) && problem_.weight(v) == 0) problem_.graph.remove(v);
  }
  endSweep();
}

void RuleRun::advance(std::uint64_t stepLimit) {
  while (!finished_ && problem_.pacer.spent() <= stepLimit) {
    problem_.pacer.spend(1);
    if (crowns_) {
      takeCrowns(stepLimit);
    } else if (problem_.graph.anyChanged()) {
      lookAtChange();
    } else {
      sweepOn();
    }
  }
}

void RuleRun::lookAtChange() {
  ConflictGraph& graph = problem_.graph;
  const Vertex v = graph.popChanged();
  if (!graph.alive(v)) return;
  if (problem_.weight(v) == 0) {
    graph.remove(v);
  } else if (graph.degree(v) <= kEagerDegree) {
    if (!transferWeight(problem_, v)) foldFunnel(problem_, v);
  } else if (problem_.weighted() && graph.degree(v) <= Reducer::kMaxLocalDegree) {
    transferWeight(problem_, v);
  }
}

// Looks at the next living vertex of the sweep.
void RuleRun::sweepOn() {
  const ConflictGraph& graph = problem_.graph;
  const std::uint64_t runs = ceilDiv(graph.order(), kRunLength);
  const bool isPoor = sweep_.seen > kFairSample && sweep_.found * kPoorYield < sweep_.seen;
  while (!isPoor && graph.living() > 0 && sweep_.visits < runs * kRunLength) {
    const std::uint64_t run = sweep_.visits / kRunLength * kScatter % runs;
    const std::uint64_t end = std::min<std::uint64_t>(graph.order(), (run + 1) * kRunLength);
    std::uint64_t v = run * kRunLength + sweep_.visits % kRunLength;
    for (; v < end && !graph.alive(Vertex(v)); ++v) ++sweep_.visits;
    if (v >= end) {
      problem_.pacer.spend(kRunLength / 16);
      sweep_.visits += (run + 1) * kRunLength - v;
      continue;
    }
    ++sweep_.visits;
    ++sweep_.seen;
    sweep_.found += applyDearRules(problem_, Vertex(v));
    return;
  }
  endSweep();
}

void RuleRun::endSweep() {
  const Sweep ended = std::exchange(sweep_, {});
  if (ended.found > 0 && ended.found * kPoorYield >= ended.seen) return;
  const ConflictGraph& graph = problem_.graph;
  const bool hasRoom = memoryFits(Crowns::bytesFor(graph));
  if (rules_ == Rules::All && graph.living() > 0 && hasRoom) {
    crowns_.emplace(problem_);
  } else {
    finished_ = true;
  }
}

void RuleRun::takeCrowns(std::uint64_t stepLimit) {
  const Vertex before = problem_.graph.living();
  if (!crowns_ || !crowns_->advance(stepLimit)) return;
  crowns_.reset();
  finished_ = problem_.graph.living() == before;
}

void applyRules(Reducer& problem, Rules rules) {
  const std::uint64_t size = problem.graph.entries() + problem.graph.order();
  RuleRun(problem, rules).advance(problem.pacer.spent() + kAllowance + kStepsPerEntry * size);
}

}  // namespace replique
