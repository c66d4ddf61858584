#include "solvers/search/swap_search.h"

#include <algorithm>
#include <bit>

namespace replique {
namespace {

// Drifts along plateaus, which suits graphs that look random.
constexpr Tactic kDrift = {Choice::Any, 8, 200, 256, 40};
// The same among the high degrees, where a random graph's largest cliques are.
constexpr Tactic kPopular = {Choice::Popular, 9, 200, 256, 40};
// Turns to the vertices left out longest, which escapes the wide plateaus of algebraic graphs.
constexpr Tactic kSweep = {Choice::Oldest, 10, 40, 64, 0};
// Short climbs that favour the vertices seldom used, which finds cliques hidden among low degrees.
constexpr Tactic kScatter = {Choice::Rarer, 32, 100, 0, 0};
// With weights, the best swap is often a loss that a kick would have avoided. How often depends on
// the graph.
constexpr Tactic kGreed = {Choice::Gain, 10, 10, 64, 40};
constexpr Tactic kSteadyGreed = {Choice::Gain, 8, 100, 8, 40};
constexpr Tactic kRestlessGreed = {Choice::Gain, 10, 4, 256, 40};

constexpr Tactic kPlainTactics[] = {kDrift, kScatter, kSweep, kPopular};
constexpr Tactic kWeightedTactics[] = {kGreed, kSteadyGreed, kRestlessGreed, kScatter};

}  // namespace

Arena::Arena(const Graph& graph, const Control& control)
    : weights_(searchWeights(graph)), conflictCounts_(graph.order()) {
  const Vertex order = graph.order();
  const std::size_t stride = roundUp(ceilDiv(order, 64), kWalkBlockWords);
  conflicts_ = Buffer<std::uint64_t>((order + 1) * stride);
  const Graph complement = graph.complement();
  Vertex mostConflicts = 0;
  for (Vertex v = 0; v < order; ++v) {
    if (v % 1024 == 0) control.checkpoint();
    complement.copyRow(v, &conflicts_[v * stride]);
    conflictCounts_[v] = complement.degree(v);
    mostConflicts = std::max(mostConflicts, conflictCounts_[v]);
  }
  view_ = {conflicts_.data(), weights_.data(), conflictCounts_.data(), stride, order,
           mostConflicts};
}

std::span<const Tactic> tacticsFor(const Graph& graph) {
  if (graph.weighted()) return kWeightedTactics;
  return kPlainTactics;
}

SwapSearch::SwapSearch(const Arena& arena, const Tactic& tactic, std::uint64_t seed)
    : graph_(arena.view()), tactic_(tactic) {
  state_.random = seed;
  kernels_.place(graph_, state_, nullptr, 0);
}

void SwapSearch::adopt(std::span<const Vertex> clique, const Control& /*control*/) {
  kernels_.place(graph_, state_, clique.data(), clique.size());
  state_.record = state_.weight;
}

Searcher::Slice SwapSearch::advance(std::uint64_t work, const Control& /*control*/) {
  state_.work = 0;
  const std::uint64_t movesBefore = state_.moves;
  const bool improved = kernels_.walk(graph_, state_, tactic_, work);
  Slice slice{state_.work, state_.moves - movesBefore, {}};
  if (improved) slice.found = clique();
  return slice;
}

std::vector<Vertex> SwapSearch::clique() const {
  std::vector<Vertex> members;
  members.reserve(state_.size);
  // The padding is not outside either, but it comes after every member.
  for (Vertex word = 0; members.size() < state_.size; ++word) {
    for (auto rest = ~state_.outside[word]; rest && members.size() < state_.size;
         rest &= rest - 1) {
      members.push_back(word * 64 + std::countr_zero(rest));
    }
  }
  return members;
}

}  // namespace replique
