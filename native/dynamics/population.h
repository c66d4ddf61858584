#pragma once

#include <cstdint>
#include <span>

#include "dynamics/params.h"
#include "dynamics/payoff_operator.h"

namespace replique {

// A stride at which the discrete dynamics keep close to the continuous orbit.
constexpr double kOrbitStride = 0.1;

// A point of the simplex, and the discrete imitation dynamics that move it: equations A.1 and A.2,
// Figure 4's adaptive κ, and Euler steps of equation 2.5 for any other φ. T is float or double.
template <typename T>
class Population {
 public:
  // No living share falls below this, so that it can return and is never a slow denormal.
  static constexpr T kFloor = sizeof(T) == sizeof(float) ? 1e-15 : 1e-40;

  Population(const DynamicsParams& params, const Control& control);

  // Moves to the padded vector `shares`, scaled to a sum of 1, in a game that must stay alive until
  // the next reset. A zero share stays zero. κ carries over.
  void reset(PayoffOperator<T>& game, Buffer<T> shares);
  // Goes on as part of another job.
  void useControl(const Control& control) { control_ = &control; }
  // Takes the shares out, to change them. Only reset() may follow.
  Buffer<T> release() { return std::move(x_); }

  // Keeps an adaptive step so short that shares typically change by at most this fraction. Short
  // steps follow the continuous orbit; long ones only have to climb.
  void limitStride(double stride) { stride_ = stride; }

  // Lets the linear dynamics subtract a constant from the matrix too, as far as the payoffs stay
  // positive. That lengthens their steps along the same continuous orbit.
  void hasten() { hastened_ = true; }

  // Lets a step find the change in the payoffs from a rough product, which may err by this many
  // payoff units. The errors shrink with the steps, so they shift a rest point a little but do not
  // keep the state from settling. A reset() computes the payoffs exactly again.
  void allowNoise(double noise) { noise_ = noise; }

  // Returns false, and stays, if no step raises the objective within the precision of T.
  bool step();

  // Still valid after an interrupted step or reset.
  std::span<const T> shares() const { return {x_.data(), size_}; }
  // Relative to the game's offset.
  std::span<const T> payoffs() const { return {payoff_.data(), size_}; }
  double objective() const { return game_->offset() + mean_; }
  double selfOverlap() const { return selfOverlap_; }
  double payoffUnit() const { return game_->payoffUnit(x_.data(), selfOverlap_); }
  // The standard deviation of the payoffs in the population, in payoff units. It is zero exactly at
  // stationary points (Proposition 1).
  double residual() const;

  std::uint64_t steps() const { return steps_; }
  std::uint64_t products() const { return products_; }

 private:
  double hastyRate() const;
  void chooseRate();
  void propose();
  void findNextPayoffs();
  StepSums measure(const Buffer<T>& next, const Buffer<T>& nextPayoff);
  void adopt(const StepSums& sums);

  const DynamicsParams& params_;
  const Control* control_;
  const VectorSteps<T>& kernels_;
  PayoffOperator<T>* game_ = nullptr;
  std::size_t size_ = 0;
  Buffer<T> x_, payoff_, next_, nextPayoff_, change_;
  double noise_ = 0;
  double mean_ = 0;
  double variance_ = 0;
  double selfOverlap_ = 0;
  double highest_ = 0;  // payoffs, above and below the mean
  double lowest_ = 0;
  bool hastened_ = false;
  double rate_ = 0;  // κ, or the corresponding step length of the other dynamics
  double stride_ = 3;
  std::uint64_t steps_ = 0;
  std::uint64_t products_ = 0;
};

}  // namespace replique
