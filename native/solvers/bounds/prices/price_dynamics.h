#pragma once

#include <span>

#include "solvers/bounds/prices/bundling.h"

namespace replique {

// Exponential imitation on many simplices at once, one for each group.
//
// Each group has a price, and a vertex's *reduced weight* is its weight less the prices of its
// groups. At a temperature T, a vertex has the share exp(reduced weight / T), and a group an idle
// share of exp(-price / T). A step moves each price in turn until its group's shares add up to 1.
// As T falls, the shares tend to a solution of the linear program over the groups, and the prices
// to its dual's. Haller and Savchynskyy (2024) call this Bregman–Sinkhorn.
class PriceDynamics {
 public:
  // The groups must outlive it. They may grow between rounds.
  PriceDynamics(const GroupList& groups, Vertex order);

  // Starts a round at a temperature, from these prices and the reduced weights that they give. A
  // vertex whose reduced weight is minus infinity is out. Only vertices whose shares could matter
  // take part, so a cold round is quick.
  void start(std::span<const double> prices, std::span<const double> reduced, double temperature,
             Pacer& pacer);
  // Returns by how much the groups missed 1, on average.
  double step(double overshoot, Pacer& pacer, const Control& control);
  // Moves the prices that the round started with by what its steps have done. That of a group
  // which took no part falls by as much as one round allows.
  void updatePrices(std::span<double> prices);

  float shareOf(Vertex v) const { return slots_[v] == Bundling::kNone ? 0 : shares_[slots_[v]]; }

 private:
  const GroupList& groups_;
  const PriceKernels& kernels_ = kernels<PriceKernels>();
  double temperature_ = 1;

  Buffer<std::uint32_t> slots_;  // each vertex's index among the shares
  Stack<float> shares_;
  Bundling bundling_{true};
  Stack<float> idle_, scales_;  // for each lane of the bundles
};

}  // namespace replique
