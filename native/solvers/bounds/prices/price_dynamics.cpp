#include "solvers/bounds/prices/price_dynamics.h"

#include <algorithm>
#include <cmath>

namespace replique {
namespace {

// A vertex takes part if its share is above e to this power.
constexpr double kLeastExponent = -16;
// A greater share is cut to this at first, and the next round takes off the rest.
constexpr double kGreatestExponent = 20;
constexpr double kLeastIdleExponent = -60;

}  // namespace

PriceDynamics::PriceDynamics(const GroupList& groups, Vertex order)
    : groups_(groups), slots_(order) {}

void PriceDynamics::start(std::span<const double> prices, std::span<const double> reduced,
                          double temperature, Pacer& pacer) {
  temperature_ = temperature;
  const double coldness = 1 / temperature;
  shares_.assign(reduced.size() + kBundleLanes, 0);
  std::uint32_t count = 0;
  for (Vertex v = 0; v < reduced.size(); ++v) {
    const double exponent = reduced[v] * coldness;
    const bool takesPart = exponent > kLeastExponent;
    slots_[v] = takesPart ? count : Bundling::kNone;
    shares_[count] = float(std::clamp(exponent, kLeastExponent, kGreatestExponent));
    count += takesPart;
  }
  pacer.spend(reduced.size());
  bundling_.arrange(groups_, slots_, count, pacer);
  kernels_.exponentials(shares_.data(), roundUp(count, kBundleLanes));
  shares_.resize(bundling_.valueCount());
  std::fill(shares_.data() + count, shares_.data() + shares_.size(), 0);

  // A lane with no group is idle for good.
  idle_.resize(0);
  for (const std::uint32_t group : bundling_.laneGroups()) {
    const double price = group == Bundling::kNone ? 0 : prices[group];
    idle_.push(float(std::max(kLeastIdleExponent, -price * coldness)));
  }
  kernels_.exponentials(idle_.data(), idle_.size());
  scales_.assign(idle_.size(), 1);
  pacer.spend(3 * idle_.size());
}

double PriceDynamics::step(double overshoot, Pacer& pacer, const Control& control) {
  const Shares shares{shares_.data(), idle_.data(), scales_.data()};
  const double missed = bundling_.forEachRange(control, [&](std::size_t begin, std::size_t end) {
    return kernels_.balance(bundling_.bundles(), begin, end, shares, float(overshoot));
  });
  pacer.spend(bundling_.memberCount() / 4 + idle_.size() / 2 + 4);
  return missed / double(std::min(idle_.size(), groups_.count()) + 1);
}

void PriceDynamics::updatePrices(std::span<double> prices) {
  // No member of a group that took no part has a share until its price has fallen by this much.
  const double safeFall = -kLeastExponent * temperature_;
  for (double& price : prices) price -= safeFall;
  const auto groups = bundling_.laneGroups();
  for (std::size_t lane = 0; lane < groups.size(); ++lane) {
    if (groups[lane] == Bundling::kNone) continue;
    prices[groups[lane]] += safeFall - temperature_ * std::log(scales_[lane]);
  }
  for (double& price : prices) price = std::max(price, 0.0);
}

}  // namespace replique
