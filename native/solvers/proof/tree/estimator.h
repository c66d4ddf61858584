#pragma once

#include <array>

#include "solvers/proof/tree/lane.h"
#include "solvers/proof/tree/lottery.h"

namespace replique {

// Estimates the work of a Tree from random paths.
class Estimator {
 public:
  explicit Estimator(const Source& source) : source_(source), lane_(source) {}

  // Takes about `work` and returns what it took. It starts afresh when the best has changed.
  std::uint64_t sample(std::uint64_t work, Record& best, const Control& control);
  std::size_t samples() const { return samples_; }
  // Both are infinite before the first sample. The typical total is steady, and so compares well
  // with another tree's. But a few paths hold most of a huge tree, and only the mean counts them.
  double typicalTotal() const;
  double meanTotal() const;

 private:
  Lottery::Draw drawRoot();

  const Source& source_;
  Lane lane_;
  Random random_{1};
  Lottery roots_;  // filled when it is first needed
  Weight floor_ = -1;
  std::array<double, 3> sums_{};  // the samples go to each in turn
  std::size_t samples_ = 0;
};

}  // namespace replique
