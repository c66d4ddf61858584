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
constexpr std::size_t kUsualSeats = 32;

}  // namespace

Scheduler::Scheduler(Work shortestTurn)
    : shortestTurn_(std::max(kShortestTurn, shortestTurn)),
      longestTurn_(std::max(kLongestTurn, kLeastTurnGrowth * shortestTurn)) {
  seats_.reserve(kUsualSeats);
}

void Scheduler::add(const char* name, Goal goal, std::unique_ptr<Strategy> strategy) {
  seats_.push_back({name, goal, std::move(strategy)});
}

// What a gain has won fades as the solve grows older.
double Scheduler::claimOf(const Seat& seat) const {
  const double claim = seat.strategy ? seat.strategy->claim() : 0;
  if (claim == 0) return 0;
  const double freshness = double(seat.gainedAt) / double(spent_ + 1);
  return claim * std::max(seat.strategy->promise(), freshness * freshness);
}

// An unlikely strategy saves up for its first turn, too.
Work Scheduler::feeOf(const Seat& seat) const {
  const double doubt = seat.spent == 0 ? 1 - seat.strategy->promise() : 0;
  return seat.strategy->entryFee() + Work(doubt * double(shortestTurn_));
}

void Scheduler::divideShares(Division division) {
  double proofShare = division.proof;
  double searchClaims = 0;
  double proofClaims = 0;
  for (Seat& seat : seats_) {
    seat.share = claimOf(seat);
    if (seat.goal == Goal::Groundwork) seat.share *= division.groundwork;
    if (seat.goal == Goal::Search) searchClaims += seat.share;
    if (seat.goal == Goal::Proof) proofClaims += seat.share;
  }
  if (proofClaims == 0) proofShare = 0;
  if (searchClaims == 0) proofShare = 1;
  for (Seat& seat : seats_) {
    if (seat.share == 0 || seat.goal == Goal::Groundwork) continue;
    seat.share *=
        seat.goal == Goal::Proof ? proofShare / proofClaims : (1 - proofShare) / searchClaims;
  }
}

bool Scheduler::anyInsists() const {
  return std::ranges::any_of(
      seats_, [](const Seat& seat) { return seat.strategy && seat.strategy->insists(); });
}

Scheduler::Seat* Scheduler::choose(Division division) {
  divideShares(division);
  Seat* chosen = nullptr;
  double shortestWait = std::numeric_limits<double>::infinity();
  for (Seat& seat : seats_) {
    if (seat.share == 0) continue;
    const double wait = (double(feeOf(seat)) - seat.credit) / seat.share;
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
  if (seat.goal == Goal::Search) return std::ranges::any_of(seats_, isOtherSearch);
  return seat.goal == Goal::Groundwork;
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
