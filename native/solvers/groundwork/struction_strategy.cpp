#include <algorithm>
#include <cmath>

#include "reductions/struction/struction.h"
#include "solvers/groundwork/shrinking.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

// They have a trial as long as this part of a new stage's cost, and then a claim by their pace.
constexpr double kTrialPart = 0.5;
constexpr double kTrialClaim = 2;
constexpr double kLeastClaim = 0.02;
constexpr double kMostClaim = 10;
// At a pace of 1 they would empty the graph in this many times the solve's work.
constexpr double kWorthwhile = 3;
// Below this pace they hand over what they have.
constexpr double kSlowPace = 0.3;
// The pace is measured between marks, each set at this many times the work of the last.
constexpr double kMarkGrowth = 1.5;
// Structions seldom pay where a vertex has more conflicts than this.
constexpr double kDoubtfulConflicts = 40;
constexpr double kDoubtfulPart = 0.1;

// Structions add conflicts, which slows the search and hides groups. So to take the graph's place,
// the copy must have this few vertices left, and fewer still if it has more conflicts.
constexpr double kMostVertices = 0.75;
// With so few vertices left, and after this many times its cost, a new stage is worth its while.
constexpr double kEarlyPart = 0.25;
constexpr double kEarlySwitches = 4;

class StructionStrategy final : public Shrinking {
 public:
  using Shrinking::Shrinking;

  double claim() const override {
    // With weights they do most of what the rules do, and sooner.
    const bool waits = board_.exhausted == Exhausted::Nothing && !board_.graph.weighted();
    if (!canRun() || (waits && !hasStarted())) return 0;
    const double least = spent() < kTrialPart * switchWork() ? kTrialClaim : kLeastClaim;
    return std::clamp(pace() * pace(), least, kMostClaim);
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

  // How fast they have been emptying the graph of late.
  double pace() const {
    const double gone = std::max(0.0, older_.verticesLeft - verticesLeft());
    const double allowed = kWorthwhile * (double(board_.spent) + switchWork());
    return allowed * gone / (verticesLeft() * (spent() - older_.spent) + 1);
  }

  void shrink(Reducer& copy, std::uint64_t stepLimit) override {
    if (!struction_) struction_.emplace(copy);
    struction_->advance(stepLimit);
    if (spent() > kMarkGrowth * newer_.spent)
      older_ = std::exchange(newer_, {spent(), verticesLeft()});
  }

  void review(const Control& control) override {
    const bool finished = struction_ && struction_->finished();
    const bool isBetter = verticesLeft() * std::sqrt(std::max(1.0, entriesLeft())) <= kMostVertices;
    board_.leftByStructions = isBetter ? verticesLeft() : 1;
    const bool isSlow = claim() < kSlowPace * kSlowPace;
    const bool isEarly = verticesLeft() <= kEarlyPart && spent() > kEarlySwitches * switchWork();
    if (!finished && !(isBetter && (isSlow || isEarly))) return;
    struction_.reset();
    if (isBetter) {
      post(Exhausted::Nothing, control);
    } else {
      retire();
    }
  }

  std::optional<Struction> struction_;
  Mark older_, newer_;  // so that the pace is that of about the last half of the work
};

}  // namespace

std::unique_ptr<Strategy> structionStrategy(Board& board, const Control& control) {
  return std::make_unique<StructionStrategy>(board, control);
}

}  // namespace replique
