#include "solvers/portfolio/scheduler.h"

#include <cmath>

#include "base/error.h"
#include "check.h"

using namespace replique;

namespace {

// Takes `step` for each turn, or if that is 0 what it is given.
struct Mock final : Strategy {
  double wanted = 1;
  Work fee = 0;
  Work step = 0;
  bool starved = false;
  double spent = 0;

  double claim() const override { return wanted; }
  Work entryFee() const override { return fee; }
  Work advance(Work work, const Control& /*control*/) override {
    if (starved) throw Error(ErrorCode::OutOfMemory, "no room");
    spent += double(step ? step : work);
    return step ? step : work;
  }
};

Mock& seat(Scheduler& scheduler, Goal goal, double claim) {
  auto mock = std::make_unique<Mock>();
  Mock& seated = *mock;
  seated.wanted = claim;
  scheduler.add("mock", goal, std::move(mock));
  return seated;
}

void runUntil(Scheduler& scheduler, double work, double proofShare) {
  while (double(scheduler.spent()) < work)
    scheduler.run(*scheduler.choose({proofShare}), Control());
}

}  // namespace

TEST(theSchedulerSharesWorkByClaimsHoweverLongTheSteps) {
  Scheduler scheduler;
  const Mock& small = seat(scheduler, Goal::Search, 1);
  Mock& clumsy = seat(scheduler, Goal::Search, 3);
  const Mock& resting = seat(scheduler, Goal::Search, 0);
  const Mock& proof = seat(scheduler, Goal::Proof, 100);
  clumsy.step = 50'000'000;
  runUntil(scheduler, 1e10, 0.2);
  CHECK(std::abs(small.spent - 2e9) < 1e8);
  CHECK(std::abs(clumsy.spent - 6e9) < 1e8);
  CHECK(std::abs(proof.spent - 2e9) < 1e8);
  CHECK(resting.spent == 0);
}

TEST(aStrategySavesUpItsFeeButNothingWhileItRests) {
  Scheduler scheduler;
  seat(scheduler, Goal::Search, 1);
  Mock& late = seat(scheduler, Goal::Search, 0);
  late.fee = late.step = 100'000'000;
  runUntil(scheduler, 1e9, 0);
  late.wanted = 1;
  runUntil(scheduler, 1.09e9, 0);
  CHECK(late.spent == 0);
  runUntil(scheduler, 1.11e9, 0);
  CHECK(late.spent == 1e8);
}

TEST(onlyTheLastSearchFailsForLackOfMemory) {
  Scheduler scheduler;
  seat(scheduler, Goal::Search, 1).starved = true;
  Mock& other = seat(scheduler, Goal::Search, 1);
  runUntil(scheduler, 1e7, 0);
  CHECK(other.spent > 9e6);
  other.starved = true;
  bool failed = false;
  try {
    runUntil(scheduler, 1e8, 0);
  } catch (const Error& error) {
    failed = error.code() == ErrorCode::OutOfMemory;
  }
  CHECK(failed);
}
