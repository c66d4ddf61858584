#include <algorithm>

#include "reductions/struction/struction.h"
#include "solvers/groundwork/shrinking.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

constexpr double kClaim = 2;
constexpr double kLeastClaim = 0.02;
// Structions seldom pay where a vertex has more conflicts than this.
constexpr double kDoubtfulConflicts = 40;
constexpr double kDoubtfulPart = 0.1;

// Structions add conflicts, which slows the search and hides groups. So the copy must have this
// few vertices left to take the graph's place, and no more conflicts than this.
constexpr double kMostVertices = 0.75;
constexpr double kMostEntries = 1;
constexpr double kEarlyPart = 0.25;

// Its pace is judged over about the last half of its work.
class StructionStrategy final : public Shrinking {
 public:
  using Shrinking::Shrinking;

  // It asks for half as much if at its pace it would empty the graph in a few times the solve's
  // work so far.
  double claim() const override {
    constexpr double kWorthwhile = 8;
    if (!canRun() || board_.exhausted == Exhausted::Nothing) return 0;
    const double gone = older_.verticesLeft - verticesLeft();
    const double needed = verticesLeft() * (spent() - older_.spent);
    const double allowed = kWorthwhile * (double(board_.spent) + switchWork()) * gone;
    return hasStarted() ? kLeastClaim + kClaim * allowed / (allowed + needed + 1) : kClaim;
  }
  double promise() const override {
    const double likely = fade(problem_.meanConflicts(), kDoubtfulConflicts) *
                          fade(1 - board_.graph.density(), kDoubtfulPart);
    return std::max(likely, 1 - verticesLeft());
  }

 private:
  struct Mark {
    double spent = 0;
    double verticesLeft = 1;
  };

  void shrink(Reducer& copy, std::uint64_t stepLimit) override {
    if (!struction_) struction_.emplace(copy);
    struction_->advance(stepLimit);
    if (spent() > 1.5 * newer_.spent) older_ = std::exchange(newer_, {spent(), verticesLeft()});
  }

  void review(const Control& control) override {
    const bool finished = struction_ && struction_->finished();
    const bool isBetter = verticesLeft() <= kMostVertices && entriesLeft() <= kMostEntries;
    const bool isSlow = claim() < kClaim / 4;
    const bool isEarly = verticesLeft() <= kEarlyPart && spent() > 4 * switchWork();
    if (!finished && !(isBetter && (isSlow || isEarly))) return;
    struction_.reset();
    if (isBetter) {
      post(Exhausted::Nothing, control);
    } else {
      retire();
    }
  }

  std::optional<Struction> struction_;
  Mark older_, newer_;
};

}  // namespace

std::unique_ptr<Strategy> structionStrategy(Board& board, const Control& control) {
  return std::make_unique<StructionStrategy>(board, control);
}

}  // namespace replique
