// solveBatch. lib/solve/batch.ts describes the arguments.
#include "solvers/batch/batch.h"

#include "binding/convert/solve_arguments.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/scheduler.h"
#include "binding/jobs/staging.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

template <typename End>
EdgeBatch copyBatchOf(Napi::Object arrays, const Control& control) {
  BatchArrays<End> given{viewOf<std::uint32_t>(arrays.Get("orders")),
                         viewOf<std::uint32_t>(arrays.Get("offsets")),
                         viewOf<End>(arrays.Get("edges")), std::nullopt};
  const Napi::Value weights = arrays.Get("weights");
  if (!weights.IsUndefined()) given.weights = viewOf<double>(weights);
  return {given, control};
}

EdgeBatch copyBatch(Napi::Object arrays, const Control& control) {
  const ShortLivedArrays copies;
  const std::size_t width = arrays.Get("edges").As<Napi::TypedArray>().ElementSize();
  if (width == 1) return copyBatchOf<std::uint8_t>(arrays, control);
  if (width == 2) return copyBatchOf<std::uint16_t>(arrays, control);
  return copyBatchOf<std::uint32_t>(arrays, control);
}

Napi::Value stagedResult(Napi::Env env, BatchResult result) {
  Napi::Object value = Napi::Object::New(env);
  value["vertices"] = wrapStaged(env, std::move(result.vertices).asBytes());
  value["offsets"] = wrapStaged(env, std::move(result.offsets).asBytes());
  value["weights"] = wrapStaged(env, std::move(result.weights).asBytes());
  value["upperBounds"] = wrapStaged(env, std::move(result.upperBounds).asBytes());
  value["optimal"] = wrapStaged(env, std::move(result.optimal));
  return value;
}

Napi::Value solveBatch(const Napi::CallbackInfo& info) {
  SolveOptions options(info);
  const double timeLimitMs = optionalNumber(info[SolveOptions::kEnd]).value_or(Control::kNoLimit);
  const BatchParams params{std::move(options.params), flagOf(info[2]), timeLimitMs};
  const Control copying(std::min(Ticket(info).threads, Scheduler::instance().idleThreads()));
  EdgeBatch batch = copyBatch(info[1].As<Napi::Object>(), copying);
  if (!options.weighted) batch.dropWeights();
  auto work = [batch = std::move(batch), params](const Control& control) {
    return replique::solveBatch(batch, params, control);
  };
  return startJob(info, std::move(work), stagedResult);
}
const Export kSolveBatch("solveBatch", solveBatch);

}  // namespace
}  // namespace replique::binding
