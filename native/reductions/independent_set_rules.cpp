#include "reductions/independent_set_rules.h"

namespace replique {
namespace {

// The rules that read a neighbour's list too may take this many steps for each entry of the input,
// and as many again as kAllowance. So the whole stays linear.
constexpr std::uint64_t kStepsPerEntry = 24;
constexpr std::uint64_t kAllowance = std::uint64_t{1} << 26;
// Up to this degree a vertex is looked at after each change, and not only in sweeps.
constexpr Vertex kEagerDegree = 3;
// A sweep ends when fewer than one in this many of the vertices that it has seen have reduced.
constexpr std::uint64_t kPoorYield = 1024;
// It sees them in runs, scattered over the graph, and judges its yield after so many.
constexpr std::uint64_t kRunLength = 256;
constexpr std::uint64_t kScatter = 2'147'483'647;  // a prime above any number of runs
constexpr std::uint64_t kFairSample = std::uint64_t{1} << 16;
// The flow for crowns takes about 24 bytes for each entry, and many passes over them.
constexpr Vertex kMostCrownedVertices = Vertex{1} << 18;

void settle(Reducer& problem) {
  ConflictGraph& graph = problem.graph;
  while (graph.anyChanged()) {
    const Vertex v = graph.popChanged();
    problem.pacer.spend(1);
    if (!graph.alive(v)) continue;
    if (problem.weight(v) == 0) {
      graph.remove(v);
    } else if (graph.degree(v) <= kEagerDegree) {
      if (!transferWeight(problem, v)) foldFunnel(problem, v);
    } else if (problem.weighted() && graph.degree(v) <= Reducer::kMaxLocalDegree) {
      transferWeight(problem, v);
    }
  }
}

bool applyDearRules(Reducer& problem, Vertex v) {
  if (removeIfUnconfined(problem, v)) return true;
  if (problem.weighted() && transferWeight(problem, v)) return true;
  if (problem.graph.degree(v) > Reducer::kMaxLocalDegree) return false;
  return foldFunnel(problem, v) || foldTwins(problem, v);
}

// Returns whether it found enough to be worth another.
bool sweep(Reducer& problem, std::uint64_t stepLimit) {
  const std::uint64_t order = problem.graph.order();
  const std::uint64_t runs = ceilDiv(order, kRunLength);
  std::uint64_t seen = 0;
  std::uint64_t found = 0;
  for (std::uint64_t run = 0; run < runs; ++run) {
    if (seen > kFairSample && found * kPoorYield < seen) return false;
    const std::uint64_t first = run * kScatter % runs * kRunLength;
    for (auto v = Vertex(first); v < std::min(order, first + kRunLength); ++v) {
      problem.pacer.spend(1);
      if (problem.pacer.spent() > stepLimit) return false;
      if (!problem.graph.alive(v)) continue;
      ++seen;
      if (!applyDearRules(problem, v)) continue;
      ++found;
      settle(problem);
    }
  }
  return found > 0 && found * kPoorYield >= seen;
}

}  // namespace

void applyRules(Reducer& problem, Rules rules) {
  const ConflictGraph& graph = problem.graph;
  const std::uint64_t stepLimit =
      problem.pacer.spent() + kAllowance + kStepsPerEntry * (graph.firstEntries() + graph.order());
  const auto wantsCrowns = [&] {
    const bool fits = graph.living() > 0 && graph.living() <= kMostCrownedVertices;
    return rules == Rules::All && fits && problem.pacer.spent() < stepLimit;
  };
  do {
    settle(problem);
    while (sweep(problem, stepLimit)) {
    }
  } while (wantsCrowns() && takeCrowns(problem, stepLimit));
}

Kernel::Kernel(Reducer&& reducer)
    : survivors(reducer.survivors()),
      problem(reducer.rest(survivors)),
      offset(reducer.offset),
      trail(std::move(reducer.trail)) {}

std::vector<Vertex> Kernel::lift(std::span<const Vertex> set) const {
  std::vector<std::uint8_t> chosen(trail.order());
  for (const Vertex v : set) chosen[survivors[v]] = 1;
  trail.replay(chosen);
  std::vector<Vertex> lifted;
  for (Vertex v = 0; v < trail.order(); ++v) {
    if (chosen[v]) lifted.push_back(v);
  }
  return lifted;
}

}  // namespace replique
