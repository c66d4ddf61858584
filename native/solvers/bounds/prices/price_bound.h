#pragma once

#include <cmath>

#include "reductions/conflict_problem.h"
#include "solvers/bounds/prices/group_list.h"

namespace replique {

// The bound that prices give, added up in integers so that it is a proof.
//
// A clique has at most one member of each group. So whatever the prices, if none is negative, it
// weighs at most all the prices and its own members' reduced weights. The bound counts every
// reduced weight that is positive. A clique that has a vertex whose reduced weight is negative, or
// lacks one whose is positive, falls short of the bound by that much.
//
// Its amounts are on a scale of its own, on which all the weights, rounded up, fit 61 bits.
class PriceBound {
 public:
  using Amount = std::int64_t;

  // With no weights, each is 1.
  PriceBound(Vertex order, std::span<const Weight> weights);

  Amount weight(Vertex v) const { return weights_[v]; }
  // No clique whose amount is at most this is heavier than the result. It is rounded down to a
  // multiple of what all the weights are multiples of.
  Weight heaviestWithin(Amount amount) const;
  // For estimates.
  double weightPerAmount() const { return std::ldexp(double(unit_), -shift_); }
  // Every clique that is heavier than `weight` has at least this amount.
  Amount toBeat(Weight weight) const;

  // Rounds the prices, improves them one at a time, and adds up the bound on the vertices that are
  // not out.
  void evaluate(const GroupList& groups, std::span<const double> prices, std::span<const bool> out,
                Pacer& pacer);

  // Of the last evaluation.
  Amount total() const { return total_; }
  Amount price(std::size_t group) const { return prices_[group]; }
  Amount reduced(Vertex v) const { return reduced_[v]; }

 private:
  void balance(const GroupList& groups);

  Weight unit_ = 1;  // divides every weight
  int shift_ = 0;    // an amount is 2^shift to a unit
  Amount heaviest_ = 0;
  Buffer<Amount> weights_, reduced_;
  Stack<Amount> prices_;
  Amount total_ = 0;
};

}  // namespace replique
