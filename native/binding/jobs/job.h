#pragma once

#include <napi.h>

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/control.h"

namespace replique::binding {

// Work for the libuv pool. It must hold no JavaScript value.
class Task {
 public:
  virtual ~Task() = default;
  // On a pool thread. What it throws rejects the promise.
  virtual void run(const Control& control) = 0;
  // On the JavaScript thread, after run() has returned: appends the result, if it is all numbers.
  // Any count of such results cross in one call, which matters to tasks of some microseconds.
  virtual bool pack(std::vector<double>&) { return false; }
  // Likewise, for a task that does not pack.
  virtual Napi::Value result(Napi::Env) { return {}; }
  // On the JavaScript thread, while run() runs and once after: news since the last call, or an
  // empty value.
  virtual Napi::Value progress(Napi::Env) { return {}; }
};

// The first argument of a call that starts a job: the ticket of lib/runtime/jobs.ts.
struct Ticket {
  explicit Ticket(const Napi::CallbackInfo& info);

  std::uint32_t slot;
  int threads;  // the most that it may use
  double timeLimitMs;
  double msToDeadline;
};

// Queues the task by the call's ticket. The call must return the value.
Napi::Value startJob(const Napi::CallbackInfo& info, std::unique_ptr<Task> task);

// Runs `work(control)` on the pool, and resolves with `convert(env, std::move(its result))`.
template <typename Work, typename Convert>
Napi::Value startJob(const Napi::CallbackInfo& info, Work work, Convert convert) {
  class Call final : public Task {
   public:
    Call(Work work, Convert convert) : work_(std::move(work)), convert_(std::move(convert)) {}
    void run(const Control& control) override {
      // Large inputs are freed here, off the event loop.
      Work work = std::move(work_);
      value_.emplace(work(control));
    }
    Napi::Value result(Napi::Env env) override { return convert_(env, std::move(*value_)); }

   private:
    Work work_;
    Convert convert_;
    std::optional<std::invoke_result_t<Work&, const Control&>> value_;
  };
  return startJob(info, std::make_unique<Call>(std::move(work), std::move(convert)));
}

}  // namespace replique::binding
