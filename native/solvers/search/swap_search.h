#pragma once

#include "base/random.h"
#include "kernels/moves/kernels.h"
#include "solvers/search/searcher.h"

namespace replique {

// A graph of 1 to kMaxWalkOrder vertices in the form that the move kernels read. Any number of
// searches may share it.
class Arena {
 public:
  Arena(const Graph& graph, const Control& control);

  const WalkGraph& view() const { return view_; }

 private:
  Buffer<std::uint64_t> conflicts_;
  Buffer<std::int64_t> weights_;
  Buffer<Vertex> conflictCounts_;
  WalkGraph view_;
};

// Tactics that cover each other's weaknesses. The first is the best single one.
std::span<const Tactic> tacticsFor(const Graph& graph);

// A tabu search that adds and swaps vertices. The arena must outlive it.
class SwapSearch final : public Searcher {
 public:
  SwapSearch(const Arena& arena, const Tactic& tactic, std::uint64_t seed);

  // Returns at each clique that is its heaviest since it last adopted one.
  Slice advance(std::uint64_t work, const Control& control) override;
  void adopt(std::span<const Vertex> clique, const Control& control) override;

 private:
  std::vector<Vertex> clique() const;

  const MoveKernels& kernels_ = kernels<MoveKernels>();
  const WalkGraph& graph_;
  Tactic tactic_;
  Buffer<WalkState> storage_{1};
  WalkState& state_ = storage_[0];
};

}  // namespace replique
