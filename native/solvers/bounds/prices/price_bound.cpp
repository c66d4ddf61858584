#include "solvers/bounds/prices/price_bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace replique {
namespace {

// The weights add up to less than 2^60, and the prices to at most 2^61, so nothing overflows.
constexpr int kWeightBits = 59;
constexpr PriceBound::Amount kMostPrices = PriceBound::Amount{1} << 61;
// In place of the weight of a vertex that is out.
constexpr PriceBound::Amount kOut = -1;
constexpr int kBalancingPasses = 2;

Weight commonDivisor(std::span<const Weight> weights) {
  Weight divisor = 0;
  for (std::size_t i = 0; i < weights.size() && divisor != 1; ++i) {
    for (Weight rest = weights[i]; rest != 0;) rest = std::exchange(divisor, rest) % rest;
  }
  return std::max<Weight>(divisor, 1);
}

}  // namespace

PriceBound::PriceBound(Vertex order, std::span<const Weight> weights)
    : unit_(commonDivisor(weights)), weights_(order), reduced_(order) {
  const Weight total =
      weights.empty() ? order : std::accumulate(weights.begin(), weights.end(), Weight{0});
  const Weight totalUnits = total / unit_;
  shift_ = kWeightBits - 1 - std::ilogb(double(totalUnits + 1));
  for (Vertex v = 0; v < order; ++v) {
    const Weight units = weights.empty() ? 1 : weights[v] / unit_;
    weights_[v] = Amount(shift_ >= 0 ? units << shift_ : ((units - 1) >> -shift_) + 1);
    heaviest_ = std::max(heaviest_, weights_[v]);
  }
}

Weight PriceBound::heaviestWithin(Amount amount) const {
  return unit_ * (shift_ >= 0 ? Weight{amount} >> shift_ : Weight{amount} << -shift_);
}

PriceBound::Amount PriceBound::toBeat(Weight weight) const {
  if (weight < 0) return 0;
  const Weight units = weight / unit_ + 1;
  return Amount(shift_ >= 0 ? units << shift_ : ((units - 1) >> -shift_) + 1);
}

void PriceBound::evaluate(const GroupList& groups, std::span<const double> prices,
                          std::span<const bool> out, Pacer& pacer) {
  for (Vertex v = 0; v < weights_.size(); ++v) reduced_[v] = out[v] ? kOut : weights_[v];
  prices_.resize(groups.count());
  Amount room = kMostPrices;
  for (std::size_t group = 0; group < groups.count(); ++group) {
    const auto price = std::min(room, Amount(std::min(prices[group], double(heaviest_))));
    prices_[group] = price;
    room -= price;
    if (price == 0) continue;
    for (const Vertex v : groups[group]) reduced_[v] -= price;
  }
  for (int pass = 0; pass < kBalancingPasses; ++pass) {
    pacer.spend(groups.memberships() + 2 * groups.count());
    balance(groups);
  }
  total_ = 0;
  for (const Amount price : prices_) total_ += price;
  for (const Amount reduced : reduced_) total_ += std::max<Amount>(reduced, 0);
  pacer.spend(weights_.size() + groups.memberships() / 2);
}

// With the other prices fixed, a group's best price is anywhere between what its best two members
// would pay. Halfway leaves the other groups most room. The bound never rises.
void PriceBound::balance(const GroupList& groups) {
  for (std::size_t group = 0; group < groups.count(); ++group) {
    Amount best = 0;
    Amount second = 0;
    for (const Vertex v : groups[group]) {
      const Amount offer = reduced_[v] + prices_[group];
      second = std::max(second, std::min(best, offer));
      best = std::max(best, offer);
    }
    const Amount rise = (best + second) / 2 - prices_[group];
    if (rise == 0) continue;
    prices_[group] += rise;
    for (const Vertex v : groups[group]) reduced_[v] -= rise;
  }
}

}  // namespace replique
