#include <mutex>
#include <utility>

#include "base/team.h"
#include "binding/convert/values.h"
#include "binding/jobs/scheduler.h"
#include "binding/module.h"
#include "kernels/dispatch.h"

namespace replique::binding {
namespace {

// configure(budgets, asDefaults). Defaults count only once, so that a worker which loads the addon
// does not undo the settings of another thread.
Napi::Value configure(const Napi::CallbackInfo& info) {
  const auto budgets = info[0].As<Napi::Object>();
  const auto threads = optionalNumber<int>(budgets.Get("threads"));
  const auto concurrency = optionalNumber<int>(budgets.Get("concurrency"));
  const auto maxQueued = optionalNumber<std::size_t>(budgets.Get("maxQueued"));
  const auto maxMemory = optionalNumber<std::uint64_t>(budgets.Get("maxMemoryBytes"));
  const bool asDefaults = flagOf(info[1]);

  Scheduler& scheduler = Scheduler::instance();
  const std::lock_guard lock(scheduler.mutex);
  static bool configured = false;
  if (std::exchange(configured, true) && asDefaults) return {};
  if (threads) scheduler.threads = *threads;
  if (concurrency) scheduler.setConcurrency(*concurrency);
  if (maxQueued) scheduler.maxQueued = *maxQueued;
  if (maxMemory) setMemoryBudget(*maxMemory);
  scheduler.callWaitingLanes();
  return {};
}
const Export kConfigure("configure", configure);

Napi::Value capabilities(const Napi::CallbackInfo& info) {
  Napi::Array kernels = Napi::Array::New(info.Env());
  for (const Isa isa : availableIsas()) kernels[kernels.Length()] = isaName(isa);
  Scheduler& scheduler = Scheduler::instance();
  std::unique_lock lock(scheduler.mutex);
  const int concurrency = scheduler.concurrency();
  const std::size_t maxQueued = scheduler.maxQueued;
  lock.unlock();

  Napi::Object result = Napi::Object::New(info.Env());
  result["kernel"] = isaName(activeIsa());
  result["kernels"] = kernels;
  result["threads"] = scheduler.threads.load();
  result["openmp"] = hasOpenMp();
  result["concurrency"] = concurrency;
  result["maxQueued"] = double(maxQueued);
  result["maxMemoryBytes"] = double(memoryBudget());
  return result;
}
const Export kCapabilities("capabilities", capabilities);

Napi::Value usage(const Napi::CallbackInfo& info) {
  Scheduler& scheduler = Scheduler::instance();
  std::unique_lock lock(scheduler.mutex);
  const std::size_t running = scheduler.running();
  const std::size_t queued = scheduler.queued();
  lock.unlock();

  Napi::Object result = Napi::Object::New(info.Env());
  result["running"] = double(running);
  result["queued"] = double(queued);
  result["memoryBytes"] = double(memoryInUse());
  return result;
}
const Export kUsage("usage", usage);

}  // namespace
}  // namespace replique::binding
