#pragma once

#include <optional>

#include "solvers/search/board.h"

namespace replique {

// For a graph too large for a narrow walk. It fixes a few vertices
// of a clique, copies out their common neighbourhood, searches that for a while, and moves on.
//
// With the dynamics' payoffs to guide it, a region is instead the vertices of highest payoff, in
// the whole graph or around one of them. Those hold many times their part of a hidden clique, so a
// walk there finds one that is too faint for the dynamics alone.
class RegionSearch final : public Searcher {
 public:
  // The graph must outlive it, and so must the board whose payoffs are to guide it.
  RegionSearch(const Graph& graph, std::uint64_t seed, const Board* guide = nullptr)
      : graph_(graph), guide_(guide), random_(seed) {}

  Slice advance(Work work, const Control& control) override;
  void adopt(std::span<const Vertex> clique, const Control& control) override;

 private:
  // These return their work.
  Work chooseRegion(bool fromHome, const Control& control);
  Work chooseGuidedRegion(const Control& control);
  Work enterRegion(const Control& control);

  Vertex firstVertex();

  const Graph& graph_;
  const Board* guide_;
  std::size_t payoffsSeen_ = 0;
  Random random_;
  std::vector<Vertex> home_;  // the clique that most regions are taken from
  double homeWeight_ = 0;
  bool homeIsNew_ = false;
  std::size_t bestTactic_ = 0;  // the one that last improved on it

  std::vector<Vertex> fixed_;
  std::vector<Vertex> region_;  // ascending, and adjacent to all of fixed_
  std::optional<Arena> arena_;
  std::unique_ptr<Searcher> search_;
  std::size_t tactic_ = 0;
  Work workLeft_ = 0;  // for this region
};

// Null for a graph that regions do not suit.
std::unique_ptr<Strategy> regionStrategy(Board& board);
std::unique_ptr<Strategy> guidedRegionStrategy(Board& board);

}  // namespace replique
