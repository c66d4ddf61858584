#pragma once

#include <span>

#include "dynamics/matrix_payoff.h"

namespace replique {

// Infection and immunization dynamics (Rota Bulò and Bomze, 2011). A step moves straight towards
// the strategy with the highest payoff, or away from the living one with the lowest, as far as the
// objective rises. It reads one column, so it is O(n), and it can make a share exactly zero.
class Infection {
 public:
  // Starts at the padded vector `shares`, scaled to a sum of 1.
  Infection(MatrixPayoff& game, Buffer<double> shares, const Control& control);

  // Returns false, and stays, at a KKT point.
  bool step();
  // Replaces the running payoffs by a fresh product, which clears their rounding errors.
  void refresh(const Control& control);

  std::span<const double> shares() const { return {x_.data(), game_.size()}; }
  std::span<const double> payoffs() const { return {payoff_.data(), game_.size()}; }
  double objective() const { return mean_; }
  // The largest violation of the KKT conditions 3.2.
  double kktResidual() const {
    return std::max({payoff_[best_] - mean_, mean_ - payoff_[worst_], 0.0});
  }

 private:
  void survey();

  MatrixPayoff& game_;
  Buffer<double> x_, payoff_, column_;
  double mean_ = 0;
  std::size_t best_ = 0;
  std::size_t worst_ = 0;  // among the living
};

}  // namespace replique
