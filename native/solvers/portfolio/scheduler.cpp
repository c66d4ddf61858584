#include "solvers/portfolio/scheduler.h"

#include <algorithm>
#include <limits>

#include "base/error.h"

namespace replique {
namespace {

// A strategy's turns grow with what it has spent: short ones end an easy solve soon, and long ones
// make light of starting the threads.
constexpr Work kShortestTurn = 12'000;
constexpr Work kLongestTurn = 2'000'000;
constexpr Work kSpentPerTurn = 4;
// Even where the shortest turn is long, the longest is this many times as long.
constexpr Work kLeastTurnGrowth = 4;
// What choosing and booking a turn costs.
constexpr Work kOverhead = 300;
constexpr std::size_t kUsualSeats = 24;

}  // namespace

Scheduler::Scheduler(Work shortestTurn)
    : shortestTurn_(std::max(kShortestTurn, shortestTurn)),
      longestTurn_(std::max(kLongestTurn, kLeastTurnGrowth * shortestTurn)) {
  seats_.reserve(kUsualSeats);
}

void Scheduler::add(const char* name, Goal goal, std::unique_ptr<Strategy> strategy) {
  seats_.push_back({name, goal, std::move(strategy)});
}

void Scheduler::divideShares(double proofShare) {
  double searchClaims = 0;
  double proofClaims = 0;
  for (Seat& seat : seats_) {
    seat.share = seat.strategy ? seat.strategy->claim() : 0;
    (seat.goal == Goal::Proof ? proofClaims : searchClaims) += seat.share;
  }
  if (proofClaims == 0) proofShare = 0;
  if (searchClaims == 0) proofShare = 1;
  for (Seat& seat : seats_) {
    if (seat.share == 0) continue;
    seat.share *=
        seat.goal == Goal::Proof ? proofShare / proofClaims : (1 - proofShare) / searchClaims;
  }
}

Scheduler::Seat* Scheduler::choose(double proofShare) {
  divideShares(proofShare);
  Seat* chosen = nullptr;
  double shortestWait = std::numeric_limits<double>::infinity();
  for (Seat& seat : seats_) {
    if (seat.share == 0) continue;
    const double wait = (double(seat.strategy->entryFee()) - seat.credit) / seat.share;
    if (wait >= shortestWait) continue;
    shortestWait = wait;
    chosen = &seat;
  }
  if (!chosen || shortestWait <= 0) return chosen;
  for (Seat& seat : seats_) seat.credit += shortestWait * seat.share;
  return chosen;
}

bool Scheduler::isDispensable(const Seat& seat) const {
  const auto isOtherSearch = [&](const Seat& other) {
    return &other != &seat && other.goal == Goal::Search && other.share > 0;
  };
  return seat.goal == Goal::Search && std::ranges::any_of(seats_, isOtherSearch);
}

Work Scheduler::run(Seat& seat, const Control& control) {
  const Work turn = std::clamp(seat.spent / kSpentPerTurn, shortestTurn_, longestTurn_);
  Work work = kOverhead;
  try {
    work += seat.strategy->advance(turn, control);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::OutOfMemory || !isDispensable(seat)) throw;
    seat.strategy.reset();
  }
  seat.credit -= double(work);
  seat.spent += work;
  spent_ += work;
  return work;
}

}  // namespace replique
