#include "solvers/bounds/prices/pricing.h"

#include <algorithm>
#include <limits>

namespace replique {
namespace {

// The first temperature, as a part of the heaviest weight, and each one's part of the last.
constexpr double kFirstTemperature = 0.1;
constexpr double kCooling = 0.6;
// Prices change nearly in step with the temperature, so each level starts most of the way there.
constexpr double kForesight = 0.8;
constexpr int kStepsPerRound = 30;
// The first levels' shares are too even to show which groups are missing.
constexpr int kWarmLevels = 2;
// The search for those gets about as many steps as the rest of the level.
constexpr std::uint64_t kSearchPerMembership = 30;

// Going this far past each group's balance makes long chains of groups settle several times sooner.
constexpr double kOvershoot = 0.7;
constexpr double kTolerance = 0.002;

}  // namespace

Pricing::Pricing(ConflictView problem) : Pricing(problem.order(), problem.weights, {}) {
  finder_.emplace(problem.lists, groups_);
}

Pricing::Pricing(Vertex order, std::span<const Weight> weights, GroupList groups)
    : out(order),
      groups_(std::move(groups)),
      bound_(order, weights),
      dynamics_(groups_, order),
      reduced_(order) {
  for (Vertex v = 0; v < order; ++v) {
    temperature_ = std::max(temperature_, kFirstTemperature * double(bound_.weight(v)));
  }
}

void Pricing::priceNewGroups() {
  while (prices.size() < groups_.count()) prices.push(0);
}

std::uint64_t Pricing::levelSteps() const {
  return levels_ > 0 ? lastLevelSteps_ : kStepsPerRound / 2 * groups_.memberships();
}

void Pricing::cool(Pacer& pacer, const Control& control) {
  const std::uint64_t before = pacer.spent();
  priceNewGroups();
  if (levels_ > 0) temperature_ *= kCooling;
  while (lastPrices_.size() < prices.size()) lastPrices_.push(prices[lastPrices_.size()]);
  for (std::size_t group = 0; group < prices.size(); ++group) {
    const double change = prices[group] - std::exchange(lastPrices_[group], prices[group]);
    if (levels_ >= kWarmLevels) {
      prices[group] = std::max(0.0, prices[group] + kForesight * kCooling * change);
    }
  }
  settle(temperature_, kStepsPerRound, pacer, control);
  if (levels_ >= kWarmLevels) addOverfullGroups(pacer);
  settle(temperature_, kStepsPerRound, pacer, control);
  ++levels_;
  lastLevelSteps_ = pacer.spent() - before;
}

void Pricing::settle(double temperature, int steps, Pacer& pacer, const Control& control) {
  const std::span<const double> start = reduced(pacer);
  // Below one amount, the rounding of the prices would matter more than the temperature.
  dynamics_.start(prices.items(), start, std::max(temperature, 1.0), pacer);
  // The first step may be a long one, which must not overshoot.
  double missed = dynamics_.step(0, pacer, control);
  for (int step = 1; step < steps && missed > kTolerance; ++step) {
    missed = dynamics_.step(kOvershoot, pacer, control);
  }
  dynamics_.updatePrices({prices.data(), prices.size()});
}

void Pricing::addOverfullGroups(Pacer& pacer) {
  if (!finder_) return;
  Buffer<float> shares(out.size());
  for (Vertex v = 0; v < shares.size(); ++v) shares[v] = shareOf(v);
  finder_->addOverfull(shares, pacer.spent() + kSearchPerMembership * groups_.memberships(), pacer);
  priceNewGroups();
}

double Pricing::sharedWeight() const {
  double sum = 0;
  for (Vertex v = 0; v < out.size(); ++v) sum += double(bound_.weight(v)) * shareOf(v);
  return sum;
}

std::span<const double> Pricing::reduced(Pacer& pacer) {
  priceNewGroups();
  for (Vertex v = 0; v < out.size(); ++v) {
    reduced_[v] = out[v] ? -std::numeric_limits<double>::infinity() : double(bound_.weight(v));
  }
  for (std::size_t group = 0; group < groups_.count(); ++group) {
    if (prices[group] == 0) continue;
    for (const Vertex v : groups_[group]) reduced_[v] -= prices[group];
  }
  pacer.spend(out.size() / 2 + groups_.memberships() / 2);
  return reduced_;
}

const PriceBound& Pricing::evaluate(Pacer& pacer) {
  priceNewGroups();
  bound_.evaluate(groups_, prices.items(), out, pacer);
  return bound_;
}

}  // namespace replique
