// A solve on the JavaScript thread, for lib/solve/at-once.ts.
#include "binding/convert/solve_arguments.h"
#include "binding/convert/solve_result.h"
#include "binding/convert/values.h"
#include "binding/jobs/scheduler.h"
#include "binding/module.h"
#include "solvers/small/first_try.h"

namespace replique::binding {
namespace {

// About what the trip to the pool and back would take.
constexpr Allowance kAtOnce = {15'000, 35'000};

// Whether a job would start at once, so that this solve passes none and takes no one's place.
bool hasFreeSlot() {
  Scheduler& scheduler = Scheduler::instance();
  const std::lock_guard lock(scheduler.mutex);
  return scheduler.queued() == 0 && scheduler.running() < std::size_t(scheduler.concurrency());
}

// (numbers, ...SolveArguments, timeLimitMs). Returns whether it has packed a result in `numbers`.
Napi::Value solveNow(const Napi::CallbackInfo& info) {
  const Napi::Value unsolved = Napi::Boolean::New(info.Env(), false);
  if (!hasFreeSlot()) return unsolved;
  const SolveArguments solve(info);
  Control control;
  control.start(numberOf(info[SolveArguments::kEnd]));
  Instance& instance = Instance::of(info.Env());
  if (!instance.smallSearch) instance.smallSearch = std::make_shared<SmallSearch>();
  const auto result =
      solveAtFirstTry(solve.graph, solve.params, control, *instance.smallSearch, kAtOnce);
  if (!result) return unsolved;

  instance.packed.clear();
  packResult(*result, instance.packed);
  const std::span<double> numbers = viewOf<double>(info[0]);
  if (instance.packed.size() > numbers.size()) return unsolved;
  std::ranges::copy(instance.packed, numbers.begin());
  return Napi::Boolean::New(info.Env(), true);
}
const Export kSolveNow("solveNow", solveNow);

}  // namespace
}  // namespace replique::binding
