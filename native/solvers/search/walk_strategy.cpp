#include "solvers/search/walk_strategy.h"

#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

// Most of the follower's gains come soon after it has adopted a clique.
constexpr double kIdleFollowerClaim = 0.1;
constexpr double kEagerFollowerClaim = 1;
// On a graph that looks random, regions beat wide walks. On a structured one they soon fall behind.
constexpr double kWideClaim = 0.5;

// A move takes time in step with the order, which repays it only if a vertex conflicts with more
// than about this part of the others. With fewer, the lists of the ejection search are quicker.
constexpr double kLeastConflicts = 1.0 / 100;

bool suitsWalks(const Graph& graph) { return graph.order() <= kMaxWalkOrder; }

double claimOn(const Graph& graph) { return graph.order() > kMaxNarrowOrder ? kWideClaim : 1; }

class Walks final : public LaneStrategy {
 public:
  Walks(Board& board, const Tactic& tactic, bool follows)
      : LaneStrategy(board, follows ? kIdleFollowerClaim : claimOn(board.graph),
                     follows ? Manner::Follows : Manner::Alone),
        tactic_(tactic),
        follows_(follows) {}

  double claim() const override {
    if (!board_.hasRoomForArena()) return 0;
    return follows_ && hasNews() ? kEagerFollowerClaim : LaneStrategy::claim();
  }
  // In a sparse graph too, most of a row is spent on vertices that are of no use.
  double promise() const override {
    const double density = board_.graph.density();
    const double rarer = std::min(density, 1 - density);
    const double wasted = board_.graph.order() * fade(rarer, kLeastConflicts);
    return fade(wasted, kMaxNarrowOrder / 2.0);
  }
  Work entryFee() const override { return board_.arenaFee(); }
  Work advance(Work work, const Control& control) override {
    const Work fee = entryFee();
    return fee + LaneStrategy::advance(work, control);
  }

 private:
  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& control) override {
    return swapSearch(board_.arena(control), tactic_, seed);
  }

  Tactic tactic_;
  bool follows_;
};

}  // namespace

std::unique_ptr<Strategy> walkStrategy(Board& board, const Tactic& tactic) {
  if (!suitsWalks(board.graph)) return nullptr;
  return std::make_unique<Walks>(board, tactic, false);
}

std::unique_ptr<Strategy> followerStrategy(Board& board) {
  if (!suitsWalks(board.graph)) return nullptr;
  return std::make_unique<Walks>(board, tacticsFor(board.graph)[0].tactic, true);
}

}  // namespace replique
