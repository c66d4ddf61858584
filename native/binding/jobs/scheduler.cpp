#include "binding/jobs/scheduler.h"

#include <algorithm>
#include <cstdlib>

namespace replique::binding {
namespace {

// A job that has run for this long is taken to be a long one.
constexpr std::chrono::milliseconds kLongJob{10};
// A lane whose event loop is blocked for this long loses its turn.
constexpr std::chrono::milliseconds kPatience{50};

// As libuv reads it.
int poolSize() {
  const char* text = std::getenv("UV_THREADPOOL_SIZE");
  if (!text) return 4;
  const long size = std::strtol(text, nullptr, 10);
  return size < 0 ? 1024 : int(std::clamp(size, 1L, 1024L));
}

int longRunners(const Lane& lane, Clock::time_point now) {
  return int(std::count_if(lane.runners.begin(), lane.runners.end(), [&](const Runner& runner) {
    return runner.job && now - runner.since >= kLongJob;
  }));
}

}  // namespace

void Job::run() noexcept {
  try {
    control.start(std::clamp(Milliseconds(deadline - Clock::now()).count(), 0.0, timeLimitMs));
    task->run(control);
  } catch (...) {
    failure = std::current_exception();
  }
}

Scheduler::Scheduler() : poolThreads_(poolSize()) { setConcurrency(poolThreads_); }

Scheduler& Scheduler::instance() {
  // Never destroyed: other threads may still use it while the process exits.
  static auto* scheduler = new Scheduler;
  return *scheduler;
}

void Scheduler::setConcurrency(int concurrency) {
  concurrency_ = std::max(1, std::min(concurrency, poolThreads_ - 1));
}

void Scheduler::remove(Lane& lane) {
  std::erase(lanes_, &lane);
  callWaitingLanes();
}

std::uint64_t Scheduler::enqueue(Lane& lane, std::unique_ptr<Job> job) {
  job->id = ++lastId_;
  if (job->control.maxThreads() > 1) job->control.shareThreads([this] { return share(); });
  lane.firstDeadline = std::min(lane.firstDeadline, job->deadline);
  lane.queued.push_back(std::move(job));
  ++unfinished_;
  return lastId_;
}

std::unique_ptr<Job> Scheduler::cancel(Lane& lane, std::uint64_t id) {
  const auto place =
      std::partition_point(lane.queued.begin(), lane.queued.end(),
                           [&](const std::unique_ptr<Job>& job) { return job->id < id; });
  if (place != lane.queued.end() && (*place)->id == id) {
    std::unique_ptr<Job> job = std::move(*place);
    lane.queued.erase(place);
    --unfinished_;
    return job;
  }
  for (const Runner& runner : lane.runners) {
    if (runner.job && runner.job->id == id) runner.job->control.cancel();
  }
  return nullptr;
}

void Scheduler::cancelAll(Lane& lane) {
  unfinished_ -= lane.queued.size();
  for (auto& job : lane.queued) {
    job->failure = std::make_exception_ptr(Interrupted());
    lane.finished.push_back(std::move(job));
  }
  lane.queued.clear();
  for (const Runner& runner : lane.runners) {
    if (runner.job) runner.job->control.cancel();
  }
}

// One runner a core; and when all are held by long jobs, one more for whatever waits behind them.
int Scheduler::room(Clock::time_point now) const {
  int runners = 0;
  int held = 0;
  for (const Lane* lane : lanes_) {
    runners += int(lane->runners.size());
    held += longRunners(*lane, now);
  }
  return std::min(concurrency_, std::max(threads.load(), held + 1)) - runners;
}

// Whether another lane has an older job, and no runner that is likely to reach it soon.
bool Scheduler::mustGiveWay(const Lane& lane, Clock::time_point now) const {
  return std::any_of(lanes_.begin(), lanes_.end(), [&](const Lane* other) {
    return !other->queued.empty() && other->queued.front()->id < lane.queued.front()->id &&
           longRunners(*other, now) == int(other->runners.size()) &&
           !(other->calledAt && now - *other->calledAt > kPatience);
  });
}

bool Scheduler::mayStartRunner(const Lane& lane) const {
  const auto idle = std::count_if(lane.runners.begin(), lane.runners.end(),
                                  [](const Runner& runner) { return !runner.job; });
  if (lane.queued.size() <= std::size_t(idle)) return false;
  const auto now = Clock::now();
  const int free = room(now);
  return free > 1 || (free == 1 && !mustGiveWay(lane, now));
}

bool Scheduler::assign(Lane& lane, Runner& runner) {
  if (lane.queued.empty()) return false;
  const auto now = Clock::now();
  const int free = room(now);
  if (free < 0 || (free == 0 && mustGiveWay(lane, now))) return false;
  begin(runner, std::move(lane.queued.front()), now);
  lane.queued.pop_front();
  return true;
}

Runner* Scheduler::assignOverdue(Lane& lane) {
  const auto now = Clock::now();
  if (now < lane.firstDeadline) return nullptr;
  Deadline first = kNoDeadline;
  for (auto place = lane.queued.begin(); place != lane.queued.end(); ++place) {
    first = std::min(first, (*place)->deadline);
    if (now < first) continue;
    Runner& runner = lane.runners.emplace_back();
    begin(runner, std::move(*place), now);
    lane.queued.erase(place);
    return &runner;
  }
  lane.firstDeadline = first;
  return nullptr;
}

void Scheduler::begin(Runner& runner, std::unique_ptr<Job> job, Clock::time_point now) {
  runner.job = std::move(job);
  runner.since = now;
  ++counterOf(*runner.job);
}

void Scheduler::finish(Lane& lane, Runner& runner) {
  --counterOf(*runner.job);
  --unfinished_;
  lane.finished.push_back(std::move(runner.job));
}

void Scheduler::retire(Lane& lane, const Runner& runner) {
  lane.runners.remove_if([&](const Runner& other) { return &other == &runner; });
  callWaitingLanes();
}

void Scheduler::callWaitingLanes() {
  for (Lane* lane : lanes_) {
    if (mayStartRunner(*lane)) lane->call();
  }
}

int Scheduler::share() const {
  return std::max(1, (threads - serialJobs_) / std::max(1, parallelJobs_.load()));
}

}  // namespace replique::binding
