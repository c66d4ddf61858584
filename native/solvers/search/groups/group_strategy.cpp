#include "solvers/search/groups/group_strategy.h"

#include "solvers/search/groups/groups.h"
#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

// Graphs that are made of groups have few conflicts; seldom more than this part of all pairs.
constexpr double kDoubtfulPart = 0.3;

// The groups are tight if the best clique misses at most this many, and this part of them.
constexpr double kSpareGroups = 1;
constexpr double kSparePartOfFew = 0.1;
constexpr double kSparePartOfMany = 0.01;

// Beside each walk's 1. Where the groups are tight, nothing else comes close.
constexpr double kSplittingClaim = 0.3;
constexpr double kTightClaim = 30;
constexpr Work kSplittingPerConflict = 100;
constexpr int kTidyingPasses = 8;

// Each of the two solves at once some graphs that the other never does, so they share the work.
class WalkAndTree final : public Searcher {
 public:
  WalkAndTree(const Groups& groups, std::uint64_t seed)
      : walk_(holeWalk(groups, seed)), tree_(groupTree(groups, seed)) {}

  Slice advance(Work work, const Control& control) override {
    if (treeWork_ < walkWork_) {
      Slice slice = tree_->advance(work, control);
      treeWork_ += slice.work;
      if (slice.work > 0) return slice;
    }
    Slice slice = walk_->advance(work, control);
    walkWork_ += slice.work;
    return slice;
  }

  void adopt(std::span<const Vertex> /*clique*/, const Control& /*control*/) override {}

 private:
  std::unique_ptr<Searcher> walk_;
  std::unique_ptr<Searcher> tree_;
  Work walkWork_ = 0;
  Work treeWork_ = 0;
};

class GroupStrategy final : public LaneStrategy {
 public:
  explicit GroupStrategy(Board& board) : LaneStrategy(board, kTightClaim, Manner::Alone) {}

  double claim() const override {
    if (!groups_) return board_.problem.hasRoomForConflicts() ? kSplittingClaim : 0;
    const double count = groups_->count();
    const double spare = kSpareGroups + count * (areFew_ ? kSparePartOfFew : kSparePartOfMany);
    if (count - board_.incumbent.weight() > spare) return 0;
    return spent() < kFairTrial ? kTightClaim : LaneStrategy::claim();
  }

  double promise() const override {
    return groups_ ? 1 : fade(1 - board_.graph.density(), kDoubtfulPart);
  }

  Work entryFee() const override {
    return groups_ ? 0 : kSplittingPerConflict * board_.graph.complement().edgeCount();
  }

  Work advance(Work work, const Control& control) override {
    if (groups_) return LaneStrategy::advance(work, control);
    const ConflictView conflicts = board_.conflicts(control);
    Pacer pacer(control);
    Colouring colouring(conflicts);
    Random random(1);
    colouring.startGreedily(Colouring::Choice::Closest);
    colouring.finish(pacer);
    for (int pass = 0; pass < kTidyingPasses; ++pass) {
      colouring.startAgain(random);
      colouring.finish(pacer);
    }
    const Work fee = entryFee();
    areFew_ = suitsClashWalk(groups_.emplace(conflicts.lists, colouring, pacer));
    return std::max(fee, pacer.spent());
  }

 private:
  // Until it has done this much, it is not judged by its best clique.
  static constexpr Work kFairTrial = 1'000'000;

  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& /*control*/) override {
    if (areFew_) return clashWalk(*groups_, seed);
    return std::make_unique<WalkAndTree>(*groups_, seed);
  }

  std::optional<Groups> groups_;
  bool areFew_ = false;
};

}  // namespace

std::unique_ptr<Strategy> groupStrategy(Board& board) {
  return board.graph.weighted() ? nullptr : std::make_unique<GroupStrategy>(board);
}

}  // namespace replique
