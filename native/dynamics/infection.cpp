#include "dynamics/infection.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace replique {

Infection::Infection(MatrixPayoff& game, Buffer<double> shares, const Control& control)
    : game_(game), x_(std::move(shares)), payoff_(x_.size()), column_(x_.size()) {
  refresh(control);
}

void Infection::refresh(const Control& control) {
  const double total = std::accumulate(x_.begin(), x_.end(), 0.0);
  for (double& share : x_) share /= total;
  game_.multiply(x_.data(), payoff_.data(), control);
  survey();
}

void Infection::survey() {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const std::size_t size = game_.size();
  double highest = -kInfinity;
  double lowest = kInfinity;
  // Summing about the last mean keeps the drift of Σ x out of the result.
  double excess = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const double payoff = payoff_[i];
    excess += x_[i] * (payoff - mean_);
    if (payoff > highest) {
      highest = payoff;
      best_ = i;
    }
    if (payoff < lowest && x_[i] > 0) {
      lowest = payoff;
      worst_ = i;
    }
  }
  mean_ += excess;
}

bool Infection::step() {
  const bool towards = payoff_[best_] - mean_ >= mean_ - payoff_[worst_];
  const std::size_t i = towards ? best_ : worst_;
  if (kktResidual() == 0 || x_[i] >= 1) return false;
  game_.copyColumn(i, column_.data());

  // At x + t (e_i - x) the objective has risen by 2 t slope + t² curvature.
  const double slope = payoff_[i] - mean_;
  const double curvature = column_[i] - payoff_[i] - slope;
  const double boundary = towards ? 1 : x_[i] / (x_[i] - 1);
  const bool inside = curvature < 0 && -slope / curvature / boundary < 1;
  const double t = inside ? -slope / curvature : boundary;

  const std::size_t size = game_.size();
  for (std::size_t j = 0; j < size; ++j) {
    x_[j] *= 1 - t;
    payoff_[j] += t * (column_[j] - payoff_[j]);
  }
  x_[i] = inside || towards ? std::max(x_[i] + t, 0.0) : 0;
  survey();
  return true;
}

}  // namespace replique
