#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <limits>
#include <utility>

namespace replique {

// Unwinds a job that was cancelled or ran out of time.
class Interrupted : public std::exception {
 public:
  const char* what() const noexcept override { return "interrupted"; }
};

// What a running job may use, and when it must stop. The const members and cancel() are safe on
// any thread.
class Control {
 public:
  explicit Control(int maxThreads = 1) : maxThreads_(std::max(1, maxThreads)) {}

  // A part of `parent`'s job that already has a thread of its own: it stops when the parent does.
  struct Serial {};
  Control(const Control& parent, Serial) : parent_(&parent), start_(parent.start_) {}

  // A part of `parent`'s job that must finish even after the time limit, unless it is cancelled.
  struct Untimed {};
  Control(const Control& parent, Untimed)
      : parent_(&parent),
        untimed_(true),
        maxThreads_(parent.maxThreads_),
        share_(parent.share_),
        start_(parent.start_) {}

  // A part of `parent`'s job that must end within this share of its time limit.
  struct Sooner {
    double share;
  };
  Control(const Control& parent, Sooner sooner)
      : parent_(&parent),
        maxThreads_(parent.maxThreads_),
        share_(parent.share_),
        start_(parent.start_),
        timeLimitMs_(parent.timeLimitMs_ * sooner.share) {}

  // One of several solves in `parent`'s job, with a clock and a time limit of its own.
  struct Anew {
    double timeLimitMs;
  };
  Control(const Control& parent, Anew anew)
      : parent_(&parent),
        maxThreads_(parent.maxThreads_),
        share_(parent.share_),
        timeLimitMs_(anew.timeLimitMs) {}

  // Restarts the clock. Call it before the job's threads start.
  void start(double timeLimitMs = kNoLimit) {
    start_ = Clock::now();
    timeLimitMs_ = timeLimitMs;
  }

  // Lets a scheduler say, each time it is asked, how many threads the job may use just then.
  void shareThreads(std::function<int()> share) { share_ = std::move(share); }

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
  bool cancelled() const {
    return cancelled_.load(std::memory_order_relaxed) || (parent_ && parent_->cancelled());
  }

  double elapsedMs() const {
    return std::chrono::duration<double, std::milli>(Clock::now() - start_).count();
  }
  bool hasTimeLimit() const { return timeLimitMs() != kNoLimit; }
  bool expired() const {
    if (untimed_) return false;
    if (timeLimitMs_ != kNoLimit) return elapsedMs() >= timeLimitMs_;
    return parent_ && parent_->expired();
  }
  // The nearest one, without a look at the clock; infinite if there is none.
  double timeLimitMs() const {
    return untimed_ || !parent_ ? timeLimitMs_ : std::min(timeLimitMs_, parent_->timeLimitMs());
  }
  // Until the nearest time limit; infinite if there is none.
  double msLeft() const {
    if (untimed_) return kNoLimit;
    if (timeLimitMs_ != kNoLimit) return timeLimitMs_ - elapsedMs();
    return parent_ ? parent_->msLeft() : kNoLimit;
  }
  bool interrupted() const { return cancelled() || expired(); }

  // Costs a clock read. Every phase calls it at least every few milliseconds.
  void checkpoint() const {
    if (interrupted()) throw Interrupted();
  }

  // Fixed for the job, so a result may depend on it.
  int maxThreads() const { return maxThreads_; }
  // Varies with the process's load, so a result must never depend on it.
  int threadsNow() const { return share_ ? std::clamp(share_(), 1, maxThreads_) : maxThreads_; }

  // The largest team that has run so far.
  int threadsUsed() const { return threadsUsed_.load(std::memory_order_relaxed); }
  void recordTeam(int size) const {
    if (parent_ && maxThreads_ > 1) parent_->recordTeam(size);
    if (size > threadsUsed()) threadsUsed_.store(size, std::memory_order_relaxed);
  }

  static constexpr double kNoLimit = std::numeric_limits<double>::infinity();

 private:
  using Clock = std::chrono::steady_clock;

  const Control* parent_ = nullptr;
  bool untimed_ = false;
  int maxThreads_ = 1;
  std::function<int()> share_;
  Clock::time_point start_ = Clock::now();
  double timeLimitMs_ = kNoLimit;
  std::atomic<bool> cancelled_{false};
  mutable std::atomic<int> threadsUsed_{1};
};

}  // namespace replique
