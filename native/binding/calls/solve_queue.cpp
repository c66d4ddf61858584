// The graphs of one call of solveMany, for lib/solve/solve-queue.ts. A job solves one after
// another, so that what a job costs is shared among many small solves. All of the call's jobs take
// from the one queue, so a slow graph holds back no other.
#include <deque>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "binding/convert/graph_handle.h"
#include "binding/convert/solve_arguments.h"
#include "binding/convert/solve_result.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/scheduler.h"
#include "binding/module.h"
#include "solvers/solve.h"

namespace replique::binding {
namespace {

// A job starts no solve after this long, so that the jobs of other callers get their turn. Shorter
// turns wake the event loop too often.
constexpr double kTurnMs = 4;

struct Waiting {
  double key;  // what JavaScript knows it by
  Graph graph;
};

struct Outcomes {
  std::vector<double> results;  // each a key, and then a packed result
  std::vector<std::pair<double, std::exception_ptr>> failures;
};

class SolveQueue {
 public:
  void add(Waiting waiting) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(waiting));
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    waiting_.clear();
  }

  std::optional<Waiting> take() {
    const std::lock_guard lock(mutex_);
    if (waiting_.empty()) return std::nullopt;
    Waiting first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
  }

 private:
  std::mutex mutex_;
  std::deque<Waiting> waiting_;
};

using SharedQueue = std::shared_ptr<SolveQueue>;
// No user ever holds one, so it needs no type tag, which is slow to check.
using QueueHandle = Napi::External<SharedQueue>;

const SharedQueue& queueOf(Napi::Value handle) { return *handle.As<QueueHandle>().Data(); }

class TurnTask final : public Task {
 public:
  TurnTask(SharedQueue queue, double timeLimitMs, SolveOptions options)
      : queue_(std::move(queue)), timeLimitMs_(timeLimitMs), options_(std::move(options)) {}

  void run(const Control& control) override {
    std::vector<double> packed;
    do {
      offerCore(Clock::now());
      std::optional<Waiting> next = queue_->take();
      if (!next) return;
      try {
        const Control own(control, Control::Anew{timeLimitMs_});
        const Graph graph = options_.weighed(std::move(next->graph));
        packed = {next->key};
        packResult(solveClique(graph, options_.params, own), packed);
        const std::lock_guard lock(mutex_);
        outcomes_.results.insert(outcomes_.results.end(), packed.begin(), packed.end());
      } catch (...) {
        const std::lock_guard lock(mutex_);
        outcomes_.failures.emplace_back(next->key, std::current_exception());
      }
    } while (!control.cancelled() && control.elapsedMs() < kTurnMs);
  }

  // The outcomes go out as news, and so do not wait for a slow solve that comes after them.
  Napi::Value progress(Napi::Env env) override {
    std::unique_lock lock(mutex_);
    const Outcomes outcomes = std::exchange(outcomes_, {});
    lock.unlock();
    if (outcomes.results.empty() && outcomes.failures.empty()) return {};
    Napi::Array failures = Napi::Array::New(env);
    for (const auto& [key, error] : outcomes.failures) {
      Napi::Object failure = Napi::Object::New(env);
      failure["key"] = key;
      failure["error"] = errorValue(env, error);
      failures.Set(failures.Length(), failure);
    }
    Napi::Object news = Napi::Object::New(env);
    news["results"] = typedArray<double>(env, outcomes.results);
    news["failures"] = failures;
    return news;
  }

 private:
  SharedQueue queue_;
  double timeLimitMs_;
  SolveOptions options_;
  std::mutex mutex_;
  Outcomes outcomes_;
};

Napi::Value newSolveQueue(const Napi::CallbackInfo& info) {
  const auto release = [](Napi::Env, SharedQueue* queue) { delete queue; };
  return QueueHandle::New(info.Env(), new SharedQueue(std::make_shared<SolveQueue>()), release);
}
const Export kNewSolveQueue("newSolveQueue", newSolveQueue);

Napi::Value addToSolveQueue(const Napi::CallbackInfo& info) {
  queueOf(info[0])->add({numberOf(info[1]), unwrapGraph(info[2])});
  return {};
}
const Export kAddToSolveQueue("addToSolveQueue", addToSolveQueue);

Napi::Value clearSolveQueue(const Napi::CallbackInfo& info) {
  queueOf(info[0])->clear();
  return {};
}
const Export kClearSolveQueue("clearSolveQueue", clearSolveQueue);

Napi::Value solveFromQueue(const Napi::CallbackInfo& info) {
  const double timeLimitMs = optionalNumber(info[2]).value_or(Control::kNoLimit);
  return startJob(info,
                  std::make_unique<TurnTask>(queueOf(info[1]), timeLimitMs, SolveOptions(info)));
}
const Export kSolveFromQueue("solveFromQueue", solveFromQueue);

}  // namespace
}  // namespace replique::binding
