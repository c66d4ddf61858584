#include "dynamics/population.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.h"
#include "base/parallel.h"

namespace replique {
namespace {

// Sums are taken in T within a range and in double across ranges.
constexpr std::size_t kShortestRange = 16384;
constexpr std::size_t kMostRanges = 64;
constexpr int kMostRejections = 24;
// No share grows by more than e to this power in one adaptive step.
constexpr double kLargestExponent = 8;
constexpr double kFastestGrowth = 4;

template <typename T>
const VectorSteps<T>& vectorSteps() {
  if constexpr (std::is_same_v<T, float>) {
    return kernels<PayoffKernels>().singles;
  } else {
    return kernels<PayoffKernels>().doubles;
  }
}

// Folds part(begin, length) over fixed ranges in a fixed order, whatever the threads.
template <typename Part, typename Fold>
auto reduce(const Control& control, std::size_t size, const Part& part, const Fold& fold) {
  if (size <= kShortestRange) return part(0, size);
  const std::size_t grain = roundUp(ceilDiv(size, kMostRanges), kShortestRange);
  std::array<decltype(part(0, size)), kMostRanges> parts;
  parallelRanges(control, size, grain, [&](std::size_t begin, std::size_t end) {
    parts[begin / grain] = part(begin, end - begin);
  });
  auto total = parts[0];
  for (std::size_t i = 1; i < ceilDiv(size, grain); ++i) total = fold(total, parts[i]);
  return total;
}

StepSums combine(const StepSums& a, const StepSums& b) {
  return {
      a.slope + b.slope,           a.curvature + b.curvature,     a.mean + b.mean,
      a.squares + b.squares,       a.selfOverlap + b.selfOverlap, std::max(a.highest, b.highest),
      std::min(a.lowest, b.lowest)};
}

double interpolate(const ImitationTable& table, double payoff) {
  const auto last = double(table.values.size() - 1);
  const double position =
      std::clamp((payoff - table.low) / (table.high - table.low), 0.0, 1.0) * last;
  const auto left = std::size_t(std::min(position, last - 1));
  return std::lerp(table.values[left], table.values[left + 1], position - double(left));
}

}  // namespace

template <typename T>
Population<T>::Population(const DynamicsParams& params, const Control& control)
    : params_(params), control_(&control), kernels_(vectorSteps<T>()) {}

template <typename T>
void Population<T>::reset(PayoffOperator<T>& game, Buffer<T> shares) {
  game_ = &game;
  size_ = game.size();
  x_ = std::move(shares);
  if (payoff_.size() != x_.size()) {
    for (Buffer<T>* vector : {&payoff_, &next_, &nextPayoff_}) *vector = Buffer<T>(x_.size());
  }
  // A linear step of length zero copies the shares and sums them.
  const double total = reduce(
      *control_, x_.size(),
      [&](std::size_t i, std::size_t length) {
        return kernels_.linear(&x_[i], &x_[i], length, 0, 0, &next_[i]);
      },
      std::plus());
  if (!(total > 0)) throw Error(ErrorCode::Internal, "a population has no shares");
  kernels_.normalise(x_.data(), x_.size(), T(1 / total), kFloor, x_.data());
  game_->multiply(x_.data(), payoff_.data(), *control_);
  ++products_;
  // The first pass finds the mean, so that the second can take the variance about it.
  mean_ = 0;
  adopt(measure(x_, payoff_));
  adopt(measure(x_, payoff_));
}

template <typename T>
double Population<T>::residual() const {
  return variance_ > 0 ? std::sqrt(variance_) / payoffUnit() : 0;
}

template <typename T>
StepSums Population<T>::measure(const Buffer<T>& next, const Buffer<T>& nextPayoff) {
  return reduce(
      *control_, x_.size(),
      [&](std::size_t i, std::size_t length) {
        return kernels_.measure(&x_[i], &payoff_[i], &next[i], &nextPayoff[i], length, T(mean_));
      },
      combine);
}

template <typename T>
void Population<T>::adopt(const StepSums& sums) {
  mean_ = T(mean_) + sums.mean;
  variance_ = sums.squares - sums.mean * sums.mean;
  selfOverlap_ = sums.selfOverlap;
  highest_ = sums.highest - sums.mean;
  lowest_ = sums.lowest - sums.mean;
}

// The longest linear step that keeps the shares positive and near the orbit. A share at the floor
// cannot fall, so its payoff does not count: a very light vertex's would shorten every step.
template <typename T>
double Population<T>::hastyRate() const {
  auto lowest = T(mean_);
  for (std::size_t i = 0; i < size_; ++i) {
    if (x_[i] > kFloor) lowest = std::min(lowest, payoff_[i]);
  }
  return std::min(0.9 / std::max(mean_ - lowest, 1e-30), kOrbitStride / std::sqrt(variance_));
}

template <typename T>
void Population<T>::chooseRate() {
  if (params_.imitation == Imitation::Linear) {
    // A.1 multiplies a share by 1 + (π_i - π) / π. Where a payoff is negative, or the step
    // overshoots, a constant added to the matrix lengthens the denominator and moves no solution.
    const double literal =
        1 / std::max({objective(), -lowest_ * (objective() + lowest_ < 0 ? 2 : 1), 1e-30});
    const double longest = hastened_ ? std::max(literal, hastyRate()) : literal;
    rate_ = rate_ > 0 ? std::min(2 * rate_, longest) : longest;
    return;
  }
  if (rate_ == 0) rate_ = params_.kappa.value_or(1 / payoffUnit());
  if (params_.adaptive && params_.imitation == Imitation::Exponential) {
    rate_ = std::min(rate_, kLargestExponent / std::max(highest_, 1e-30));
    rate_ = std::min(rate_, stride_ / std::sqrt(std::max(variance_, 1e-60)));
  }
}

template <typename T>
void Population<T>::propose() {
  const T* growth = payoff_.data();
  double centre = params_.imitation == Imitation::Exponential ? mean_ + highest_ : mean_;
  if (params_.imitation == Imitation::Tabulated) {
    // x_i (1 + h (φ_i - mean φ)), with φ held in nextPayoff_.
    const double offset = game_->offset();
    const double base = interpolate(params_.table, objective());
    centre = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      nextPayoff_[i] = T(interpolate(params_.table, offset + payoff_[i]) - base);
      centre += double(x_[i]) * nextPayoff_[i];
    }
    growth = nextPayoff_.data();
    // Longer steps would leave the simplex.
    const double worst = centre + base - interpolate(params_.table, objective() + lowest_);
    if (worst > 0) rate_ = std::min(rate_, 0.99 / worst);
  }
  const auto grow =
      params_.imitation == Imitation::Exponential ? kernels_.exponential : kernels_.linear;
  const double total = reduce(
      *control_, x_.size(),
      [&](std::size_t i, std::size_t length) {
        return grow(&x_[i], growth + i, length, T(centre), T(rate_), &next_[i]);
      },
      std::plus());
  kernels_.normalise(x_.data(), x_.size(), T(1 / total), kFloor, next_.data());
}

template <typename T>
void Population<T>::findNextPayoffs() {
  const std::size_t size = x_.size();
  if (noise_ > 0 && game_->hasRoughProduct()) {
    if (change_.size() != size) change_ = Buffer<T>(size);
    std::transform(next_.begin(), next_.end(), x_.begin(), change_.begin(), std::minus());
    if (game_->multiplyRoughly(change_.data(), noise_ * payoffUnit(), nextPayoff_.data(),
                               *control_)) {
      std::transform(nextPayoff_.begin(), nextPayoff_.end(), payoff_.begin(), nextPayoff_.begin(),
                     std::plus());
      return;
    }
  }
  game_->multiply(next_.data(), nextPayoff_.data(), *control_);
}

template <typename T>
bool Population<T>::step() {
  if (!(variance_ > 0)) return false;
  chooseRate();
  const double firstRate = rate_;
  const bool linear = params_.imitation == Imitation::Linear;
  for (int rejections = 0; rejections < kMostRejections; ++rejections) {
    propose();
    findNextPayoffs();
    ++products_;
    const StepSums sums = measure(next_, nextPayoff_);
    // On the line through both states the objective rises by 2 t slope + t² curvature.
    const double best = sums.curvature < 0 ? -sums.slope / sums.curvature : 1e9;
    if (2 * sums.slope + sums.curvature > 0 || !(params_.adaptive || linear)) {
      std::swap(x_, next_);
      std::swap(payoff_, nextPayoff_);
      adopt(sums);
      ++steps_;
      // The next step gets the length that would have been best for this one (Barzilai-Borwein).
      if (params_.adaptive && !linear) rate_ *= std::min(best, kFastestGrowth);
      return true;
    }
    if (!(sums.slope > 0)) break;  // the step is lost in rounding
    rate_ *= std::clamp(best, 0.1, 0.5);
  }
  rate_ = firstRate;
  return false;
}

template class Population<float>;
template class Population<double>;

}  // namespace replique
