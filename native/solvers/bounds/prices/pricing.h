#pragma once

#include <optional>

#include "solvers/bounds/prices/group_finder.h"
#include "solvers/bounds/prices/price_bound.h"
#include "solvers/bounds/prices/price_dynamics.h"

namespace replique {

// The prices of one problem: it finds the groups, and anneals the dynamics over them. Prices,
// reduced weights and temperatures are on the scale of its PriceBound.
class Pricing {
 public:
  // A step of its pacers takes about this much work.
  static constexpr double kWorkPerStep = 2.5;

  // To find the groups of a problem, which must outlive it.
  explicit Pricing(ConflictView problem);
  // For groups that are given. With no weights, each is 1.
  Pricing(Vertex order, std::span<const Weight> weights, GroupList groups);

  // All else needs the cover to be complete. See GroupFinder.
  void cover(std::uint64_t stepLimit, Pacer& pacer) {
    if (finder_) finder_->cover(stepLimit, pacer);
  }
  bool hasCovered() const { return !finder_ || finder_->hasCovered(); }
  double coverPromise() const { return finder_ ? finder_->promise() : 1; }
  const GroupList& groups() const { return groups_; }

  // The next level of the annealing. It lowers the temperature, and adds the groups that the shares
  // show to be missing.
  void cool(Pacer& pacer, const Control& control);
  int levels() const { return levels_; }
  // A guess at the steps of the next one.
  std::uint64_t levelSteps() const;

  // Up to so many steps of the dynamics, at any temperature.
  void settle(double temperature, int steps, Pacer& pacer, const Control& control);
  void addOverfullGroups(Pacer& pacer);

  // Of the last state.
  float shareOf(Vertex v) const { return dynamics_.shareOf(v); }
  // The weight of all shares, which rises to the linear program's value as the bound falls to it.
  double sharedWeight() const;
  // The reduced weights of the present prices.
  std::span<const double> reduced(Pacer& pacer);
  const PriceBound& evaluate(Pacer& pacer);
  const PriceBound& bound() const { return bound_; }

  // A search tree may change these between calls.
  Stack<double> prices;
  Buffer<bool> out;  // the vertices that are no part of the problem

 private:
  void priceNewGroups();

  GroupList groups_;
  std::optional<GroupFinder> finder_;
  PriceBound bound_;
  PriceDynamics dynamics_;
  Buffer<double> reduced_;
  Stack<double> lastPrices_;  // of the level before
  double temperature_ = 0;
  int levels_ = 0;
  std::uint64_t lastLevelSteps_ = 0;
};

}  // namespace replique
