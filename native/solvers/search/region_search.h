#pragma once

#include <optional>

#include "solvers/search/swap_search.h"

namespace replique {

// For a graph too large for an Arena, unless its complement is sparse. It fixes a few vertices of a
// clique, copies out their common neighbourhood, searches that for a while, and moves on.
class RegionSearch final : public Searcher {
 public:
  // The graph must outlive it.
  RegionSearch(const Graph& graph, std::uint64_t seed) : graph_(graph), random_(seed) {}

  Slice advance(std::uint64_t work, const Control& control) override;
  void adopt(std::span<const Vertex> clique, const Control& control) override;

 private:
  // These return their work.
  std::uint64_t chooseRegion(bool fromHome, const Control& control);
  std::uint64_t enterRegion(const Control& control);

  Vertex firstVertex();

  const Graph& graph_;
  Random random_;
  std::vector<Vertex> home_;  // the clique that most regions are taken from
  double homeWeight_ = 0;
  bool homeIsNew_ = false;
  std::size_t bestTactic_ = 0;  // the one that last improved on it

  std::vector<Vertex> fixed_;
  std::vector<Vertex> region_;  // ascending, and adjacent to all of fixed_
  std::optional<Arena> arena_;
  std::optional<SwapSearch> search_;
  std::size_t tactic_ = 0;
  std::uint64_t workLeft_ = 0;  // for this region
};

}  // namespace replique
