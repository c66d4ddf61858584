#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <deque>
#include <exception>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "base/control.h"
#include "binding/jobs/job.h"

namespace replique::binding {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;
using Deadline = std::chrono::time_point<Clock, Milliseconds>;
constexpr Deadline kNoDeadline{Milliseconds(Control::kNoLimit)};

struct Job {
  Job(std::unique_ptr<Task> task, int maxThreads) : task(std::move(task)), control(maxThreads) {}

  // Starts its clock and runs its task.
  void run() noexcept;

  std::unique_ptr<Task> task;
  Control control;
  double timeLimitMs = Control::kNoLimit;
  Deadline deadline = kNoDeadline;
  std::uint64_t id = 0;    // rises in the order of arrival, over the whole process
  std::uint32_t slot = 0;  // what its JavaScript thread knows it by
  std::exception_ptr failure;
};

// A claim on one pool thread. It runs its lane's jobs one after another, so that a backlog of small
// ones costs no dispatch each.
struct Runner {
  std::unique_ptr<Job> job;
  Clock::time_point since;
};

// The jobs of one JavaScript thread. Lanes do not share runners, because Node makes a worker that
// is ending wait for the pool work that it queued.
struct Lane {
  std::deque<std::unique_ptr<Job>> queued;
  Deadline firstDeadline = kNoDeadline;  // no queued job has an earlier one
  std::list<Runner> runners;
  std::vector<std::unique_ptr<Job>> finished;
  // When its JavaScript thread was called, if it has yet to answer.
  std::optional<Clock::time_point> calledAt;

  virtual ~Lane() = default;
  // Asks the JavaScript thread to deliver results and start runners.
  virtual void call() = 0;
};

// Shares cores and pool threads among the lanes. Hold `mutex` for every member but the atomics and
// share(), and for the fields of any lane.
class Scheduler {
 public:
  static Scheduler& instance();

  std::mutex mutex;
  std::atomic<int> threads{1};
  std::size_t maxQueued = 0;

  int concurrency() const { return concurrency_; }
  // Keeps one pool thread out of reach.
  void setConcurrency(int concurrency);
  std::size_t running() const { return std::size_t(serialJobs_) + std::size_t(parallelJobs_); }
  std::size_t queued() const { return unfinished_ - running(); }

  void add(Lane& lane) { lanes_.push_back(&lane); }
  void remove(Lane& lane);

  bool full() const { return unfinished_ >= concurrency_ + maxQueued; }
  std::uint64_t enqueue(Lane& lane, std::unique_ptr<Job> job);
  // Returns the job if it had not started; else tells it to stop.
  std::unique_ptr<Job> cancel(Lane& lane, std::uint64_t id);
  // Moves the queued jobs to `finished`, unrun, and tells the others to stop.
  void cancelAll(Lane& lane);

  bool mayStartRunner(const Lane& lane) const;
  // Gives the runner its next job, or returns false if it should retire.
  bool assign(Lane& lane, Runner& runner);
  // A new runner with a queued job whose deadline has passed, or null. It needs no room.
  Runner* assignOverdue(Lane& lane);
  void finish(Lane& lane, Runner& runner);
  void retire(Lane& lane, const Runner& runner);
  void callWaitingLanes();

  // The threads that each parallel job may use just now.
  int share() const;
  // The calling thread, and those of the budget that no job is using.
  int idleThreads() const { return parallelJobs_ > 0 ? 1 : threads - serialJobs_; }

 private:
  Scheduler();
  void begin(Runner& runner, std::unique_ptr<Job> job, Clock::time_point now);
  // How many more runners there may be; negative if there are too many.
  int room(Clock::time_point now) const;
  bool mustGiveWay(const Lane& lane, Clock::time_point now) const;
  std::atomic<int>& counterOf(const Job& job) {
    return job.control.maxThreads() > 1 ? parallelJobs_ : serialJobs_;
  }

  int poolThreads_;
  int concurrency_ = 1;
  std::vector<Lane*> lanes_;
  std::uint64_t lastId_ = 0;
  std::size_t unfinished_ = 0;
  std::atomic<int> serialJobs_{0};
  std::atomic<int> parallelJobs_{0};
};

}  // namespace replique::binding
