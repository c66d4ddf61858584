#pragma once

#include <napi.h>

#include <condition_variable>
#include <memory>
#include <thread>
#include <vector>

#include "binding/jobs/scheduler.h"

namespace replique::binding {

// Joins one JavaScript thread to the scheduler: it starts that thread's runners on the libuv pool
// and hands their progress and results to its listener.
class Port final : public Lane {
 public:
  static Port& of(Napi::Env env);
  explicit Port(Napi::Env env);

  // Returns the job's id, or 0 if the queue is full.
  std::uint64_t submit(std::unique_ptr<Job> job);
  // Returns whether the job is gone, with no more events to come.
  bool cancel(std::uint64_t id);
  // Stops every job, for good.
  void close();

  void call() override;

 private:
  struct Dispatch;
  enum class Event : std::uint8_t { Resolve, Reject, Progress, ResolvePacked };

  bool claimCall();
  void ring();
  void startRunners();
  void run(Runner& runner);
  void answer() noexcept;
  bool canRunJavaScript() const;
  void reportProgress(Job& job);
  void settleAll(const std::vector<std::unique_ptr<Job>>& done);
  bool pack(Job& job, std::vector<double>& numbers);
  void settle(Job& job);
  void notify(Event event, Napi::Value value, std::uint32_t slot = 0);
  void forget();
  void startTicker();
  void runOverdue(std::unique_lock<std::mutex>& lock);
  void tick();
  void shutDown();

  Scheduler& scheduler_ = Scheduler::instance();
  Napi::Env env_;
  napi_threadsafe_function bell_ = nullptr;
  std::size_t unsettled_ = 0;

  // Under the scheduler's mutex.
  bool closed_ = false;
  bool ended_ = false;
  bool batching_ = false;
  bool tickerParked_ = false;
  std::uint64_t completions_ = 0;
  std::condition_variable tickerWake_;
  std::thread ticker_;
};

}  // namespace replique::binding
