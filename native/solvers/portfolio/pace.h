#pragma once

#include <optional>

#include "solvers/params.h"
#include "solvers/strategy.h"

namespace replique {

// Turns the work that a proof has left into time, at the rate at which it has lately been given
// work. That rate allows for the machine, its load, and the share that the searches take.
class Pace {
 public:
  // `earlierMs` is what the proof took before this run.
  explicit Pace(const Control& control, double earlierMs = 0)
      : control_(control), earlierMs_(earlierMs) {}

  // Whether it is time for another estimate.
  bool isDue() const { return control_.elapsedMs() >= dueMs_; }
  // From the work that the proof has had in this run, and that it has left, both of one lane.
  // Nothing if there is no telling.
  std::optional<ProofEstimate> estimate(Work done, double left);

 private:
  static constexpr double kIntervalMs = 100;

  struct Mark {
    double ms = 0;
    Work done = 0;
  };

  const Control& control_;
  double earlierMs_;
  double dueMs_ = kIntervalMs;
  Mark older_, newer_;  // so that the rate is that of about the last half of the run
};

}  // namespace replique
