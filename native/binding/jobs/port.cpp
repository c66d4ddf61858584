#include "binding/jobs/port.h"

#include <system_error>

#include "base/thread.h"
#include "binding/convert/values.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

// With this many jobs waiting, results go out together at each kBatchTick: waking the event loop
// for each would take a large part of a small solve's time.
constexpr std::size_t kBacklog = 16;
constexpr std::chrono::milliseconds kBatchTick{2};
constexpr std::chrono::milliseconds kTick{10};

}  // namespace

struct Port::Dispatch {
  std::shared_ptr<Port> port;
  Runner* runner = nullptr;
  napi_async_work work = nullptr;
};

Port& Port::of(Napi::Env env) {
  std::shared_ptr<Port>& port = Instance::of(env).port;
  if (!port) port = std::make_shared<Port>(env);
  return *port;
}

Port::Port(Napi::Env env) : env_(env) {
  const auto onRing = [](napi_env alive, napi_value, void* port, void*) {
    if (alive) static_cast<Port*>(port)->answer();
  };
  NAPI_THROW_IF_FAILED_VOID(env, napi_create_threadsafe_function(
                                     env, nullptr, nullptr, Napi::String::New(env, "replique"), 0,
                                     1, nullptr, nullptr, this, onRing, &bell_));
  napi_unref_threadsafe_function(env, bell_);
  // Hooks run last to first, so this one runs before Node destroys the bell.
  napi_add_env_cleanup_hook(
      env, [](void* port) { static_cast<Port*>(port)->shutDown(); }, this);
  const std::lock_guard lock(scheduler_.mutex);
  scheduler_.add(*this);
}

std::uint64_t Port::submit(std::unique_ptr<Job> job) {
  std::uint64_t id = 0;
  bool start = false;
  {
    const std::lock_guard lock(scheduler_.mutex);
    if (scheduler_.full()) return 0;
    id = scheduler_.enqueue(*this, std::move(job));
    start = scheduler_.mayStartRunner(*this);
    if (std::exchange(tickerParked_, false)) tickerWake_.notify_one();
  }
  if (unsettled_++ == 0) napi_ref_threadsafe_function(env_, bell_);
  if (start) startRunners();
  // After the runners, since libuv cannot do without the threads of its pool.
  if (!ticker_.joinable()) startTicker();
  return id;
}

// Without a ticker jobs still run, but their progress comes only with their results.
void Port::startTicker() {
  try {
    ticker_ = std::thread([this] { tick(); });
  } catch (const std::system_error&) {
    // The next job tries again.
  }
}

bool Port::cancel(std::uint64_t id) {
  std::unique_lock lock(scheduler_.mutex);
  const std::unique_ptr<Job> job = scheduler_.cancel(*this, id);
  lock.unlock();
  if (job) forget();
  return job != nullptr;
}

void Port::close() {
  const std::lock_guard lock(scheduler_.mutex);
  closed_ = true;
  scheduler_.cancelAll(*this);
}

void Port::call() {
  if (claimCall()) ring();
}

bool Port::claimCall() {
  if (calledAt || ended_) return false;
  calledAt = Clock::now();
  return true;
}

// Best done without the mutex: the thread that it wakes may take this core, and then wants it.
// Only the port's own runners and ticker may do so, since shutDown() comes after them.
void Port::ring() { napi_call_threadsafe_function(bell_, nullptr, napi_tsfn_nonblocking); }

void Port::startRunners() {
  const auto execute = [](napi_env, void* data) {
    const auto* dispatch = static_cast<Dispatch*>(data);
    dispatch->port->run(*dispatch->runner);
  };
  const auto complete = [](napi_env env, napi_status, void* data) {
    const std::unique_ptr<Dispatch> dispatch(static_cast<Dispatch*>(data));
    napi_delete_async_work(env, dispatch->work);
    dispatch->port->answer();
  };
  for (;;) {
    std::unique_lock lock(scheduler_.mutex);
    if (closed_ || !scheduler_.mayStartRunner(*this)) return;
    auto dispatch = std::make_unique<Dispatch>(Dispatch{Instance::of(env_).port});
    dispatch->runner = &runners.emplace_back();
    lock.unlock();
    napi_value name = nullptr;
    if (napi_create_string_latin1(env_, "replique", NAPI_AUTO_LENGTH, &name) != napi_ok ||
        napi_create_async_work(env_, nullptr, name, execute, complete, dispatch.get(),
                               &dispatch->work) != napi_ok ||
        napi_queue_async_work(env_, dispatch->work) != napi_ok) {
      lock.lock();
      return scheduler_.retire(*this, *dispatch->runner);
    }
    static_cast<void>(dispatch.release());
  }
}

void Port::run(Runner& runner) {
  std::unique_lock lock(scheduler_.mutex);
  while (!closed_ && scheduler_.assign(*this, runner)) {
    // The last result needs no call: the end of the pool work delivers it.
    const bool due = !finished.empty() && !(batching_ && queued.size() >= kBacklog) && claimCall();
    Job& job = *runner.job;
    lock.unlock();
    if (due) ring();
    offerCore(runner.since);
    job.run();
    lock.lock();
    scheduler_.finish(*this, runner);
    ++completions_;
  }
  scheduler_.retire(*this, runner);
}

// Node waits for a terminated worker's pool work before it runs any hook or event, but its loop
// still turns. Calls that could run JavaScript fail by then, which is the only sign that we get.
bool Port::canRunJavaScript() const {
  napi_value value = nullptr;
  return napi_get_undefined(env_, &value) == napi_ok &&
         napi_coerce_to_bool(env_, value, &value) == napi_ok;
}

void Port::answer() noexcept {
  try {
    if (!canRunJavaScript()) return close();
    std::vector<std::unique_ptr<Job>> done;
    // Only this function frees a job that has started, so these outlive the lock.
    std::vector<Job*> running;
    {
      const std::lock_guard lock(scheduler_.mutex);
      calledAt.reset();
      done.swap(finished);
      for (const Runner& runner : runners) {
        if (runner.job) running.push_back(runner.job.get());
      }
    }
    startRunners();
    settleAll(done);
    for (Job* job : running) reportProgress(*job);
  } catch (...) {
    // The listener never throws, so the thread is being terminated.
    close();
  }
}

void Port::reportProgress(Job& job) {
  const Napi::Value news = job.task->progress(env_);
  if (!news.IsEmpty()) notify(Event::Progress, news, job.slot);
}

void Port::settleAll(const std::vector<std::unique_ptr<Job>>& done) {
  std::vector<double> numbers;
  for (const auto& job : done) {
    if (!pack(*job, numbers)) settle(*job);
    forget();
  }
  if (!numbers.empty()) notify(Event::ResolvePacked, typedArray<double>(env_, numbers));
}

// Reports the job's last progress. Then, if it can, appends its slot, the position at which its
// result ends, and that result.
bool Port::pack(Job& job, std::vector<double>& numbers) {
  const std::size_t start = numbers.size();
  try {
    reportProgress(job);
    if (job.failure) return false;
    if (job.control.cancelled()) throw Interrupted();
    numbers.insert(numbers.end(), {double(job.slot), 0});
    if (job.task->pack(numbers)) {
      numbers[start + 1] = double(numbers.size());
      return true;
    }
  } catch (...) {
    job.failure = std::current_exception();
  }
  numbers.resize(start);
  return false;
}

void Port::settle(Job& job) {
  const Napi::HandleScope scope(env_);
  Napi::Value value;
  try {
    if (!job.failure) value = job.task->result(env_);
  } catch (...) {
    job.failure = std::current_exception();
  }
  if (job.failure) {
    notify(Event::Reject, errorValue(env_, job.failure), job.slot);
  } else {
    notify(Event::Resolve, value.IsEmpty() ? env_.Undefined() : value, job.slot);
  }
}

void Port::notify(Event event, Napi::Value value, std::uint32_t slot) {
  Instance::of(env_).listener.Value().Call(
      {Napi::Number::New(env_, int(event)), value, Napi::Number::New(env_, slot)});
}

void Port::forget() {
  if (--unsettled_ == 0) napi_unref_threadsafe_function(env_, bell_);
}

// A job whose deadline passes in the queue has no time, and so is quick. It runs here on the
// ticker, since long jobs may hold every runner.
void Port::runOverdue(std::unique_lock<std::mutex>& lock) {
  while (Runner* runner = scheduler_.assignOverdue(*this)) {
    lock.unlock();
    runner->job->run();
    lock.lock();
    scheduler_.finish(*this, *runner);
    scheduler_.retire(*this, *runner);
    ++completions_;
    call();
  }
}

// While there are jobs, calls the JavaScript thread at intervals. That delivers progress and held
// results, starts a runner once the others prove to be long, and finds a terminated worker.
void Port::tick() {
  std::unique_lock lock(scheduler_.mutex);
  while (!ended_) {
    const std::uint64_t before = completions_;
    tickerWake_.wait_for(lock, batching_ ? kBatchTick : kTick, [&] { return ended_; });
    runOverdue(lock);
    batching_ = completions_ != before && queued.size() >= kBacklog;
    if (!queued.empty() || !runners.empty()) {
      if (!claimCall()) continue;
      lock.unlock();
      ring();
      lock.lock();
    } else if (completions_ == before) {
      tickerParked_ = true;
      tickerWake_.wait(lock, [&] { return ended_ || !tickerParked_; });
    }
  }
}

void Port::shutDown() {
  close();
  {
    const std::lock_guard lock(scheduler_.mutex);
    ended_ = true;
    scheduler_.remove(*this);
  }
  tickerWake_.notify_one();
  if (ticker_.joinable()) ticker_.join();
}

Ticket::Ticket(const Napi::CallbackInfo& info) {
  const std::span<const double> numbers = viewOf<double>(info[0]);
  if (numbers.size() != 4) throw Error(ErrorCode::Internal, "a job was started without a ticket");
  slot = std::uint32_t(numbers[0]);
  threads = int(std::min<double>(numbers[1], Scheduler::instance().threads));
  timeLimitMs = numbers[2];
  msToDeadline = numbers[3];
}

Napi::Value startJob(const Napi::CallbackInfo& info, std::unique_ptr<Task> task) {
  const Ticket ticket(info);
  auto job = std::make_unique<Job>(std::move(task), ticket.threads);
  job->slot = ticket.slot;
  job->timeLimitMs = ticket.timeLimitMs;
  job->deadline = Clock::now() + Milliseconds(ticket.msToDeadline);
  return Napi::Number::New(info.Env(), double(Port::of(info.Env()).submit(std::move(job))));
}

namespace {

Napi::Value setListener(const Napi::CallbackInfo& info) {
  Instance::of(info.Env()).listener = Napi::Persistent(info[0].As<Napi::Function>());
  return {};
}
const Export kSetListener("setListener", setListener);

Napi::Value cancelJob(const Napi::CallbackInfo& info) {
  return Napi::Boolean::New(info.Env(),
                            Port::of(info.Env()).cancel(numberOf<std::uint64_t>(info[0])));
}
const Export kCancelJob("cancelJob", cancelJob);

Napi::Value closePort(const Napi::CallbackInfo& info) {
  if (const auto& port = Instance::of(info.Env()).port) port->close();
  return {};
}
const Export kClosePort("closePort", closePort);

}  // namespace
}  // namespace replique::binding
