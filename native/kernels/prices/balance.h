#pragma once

// The price kernels, written once and compiled by each instruction set's file for its width.

#include "kernels/payoff/vector_steps.h"
#include "kernels/prices/kernels.h"

namespace replique {
namespace {

template <std::size_t Bytes>
struct Balance {
  using Math = Steps<float, Bytes>;
  using Vector = typename Math::Vector;

  // These keep a scale, and the shares with it, far from the ends of a float.
  static constexpr float kLeastScale = 1e-22F;
  static constexpr float kGreatestScale = 1e6F;
  // An overshoot at most halves or doubles a factor.
  static constexpr float kMostOvershoot = 2;

  static Vector clamp(Vector v, float low, float high) {
    return Math::min(Math::max(v, Math::all(low)), Math::all(high));
  }

  // Turns the sums of one bundle's groups into their factors.
  static void findFactors(float* sums, float* idle, float* scales, float* misses, float overshoot) {
    for (std::size_t lane = 0; lane < kBundleLanes; lane += Math::kLanes) {
      const Vector sum = Math::load(sums + lane) + Math::load(idle + lane);
      const Vector miss = Math::min(Math::max(sum - 1, 1 - sum), Math::all(1));
      Math::store(misses + lane, Math::load(misses + lane) + miss);
      // Near 1, this is the sum to the power of -overshoot.
      const Vector extra = (1 + sum + overshoot * (1 - sum)) / (1 + sum - overshoot * (1 - sum));
      const Vector wanted = clamp(extra, 1 / kMostOvershoot, kMostOvershoot) / sum;
      const Vector before = Math::load(scales + lane);
      const Vector scale = clamp(before * wanted, kLeastScale, kGreatestScale);
      const Vector factor = scale / before;
      Math::store(scales + lane, scale);
      Math::store(idle + lane, Math::load(idle + lane) * factor);
      Math::store(sums + lane, factor);
    }
  }

  // Shares are read and written one by one, which gathers and scatters do no faster.
  static float balance(const Bundles& bundles, std::size_t begin, std::size_t end,
                       const Shares& all, float overshoot) {
    float* shares = all.ofVertices;
    float misses[kBundleLanes] = {};
    for (std::size_t bundle = begin; bundle < end; ++bundle) {
      const std::uint32_t* first = bundles.members + bundles.firstRows[bundle] * kBundleLanes;
      const std::uint32_t* last = bundles.members + bundles.firstRows[bundle + 1] * kBundleLanes;
      float values[kBundleLanes] = {};
      for (const std::uint32_t* row = first; row < last; row += kBundleLanes) {
        for (std::size_t lane = 0; lane < kBundleLanes; ++lane) values[lane] += shares[row[lane]];
      }
      const std::size_t at = bundle * kBundleLanes;
      const bool isSpread = bundles.isSpread[bundle];
      for (std::size_t lane = 1; isSpread && lane < kBundleLanes; ++lane) {
        values[0] += values[lane];
        values[lane] = 0;
      }
      findFactors(values, all.idle + at, all.scales + at, misses, overshoot);
      for (std::size_t lane = 1; isSpread && lane < kBundleLanes; ++lane) values[lane] = values[0];
      for (const std::uint32_t* row = first; row < last; row += kBundleLanes) {
        for (std::size_t lane = 0; lane < kBundleLanes; ++lane) shares[row[lane]] *= values[lane];
      }
    }
    float total = 0;
    for (const float miss : misses) total += miss;
    return total;
  }

  // Near log(exp a + exp b), on the scale of the softness.
  static Vector softMax(Vector a, Vector b, float softness, float curvature) {
    const Vector greater = Math::max(a, b);
    const Vector overlap = Math::max(Math::min(a, b) - greater + softness, Vector{});
    return greater + overlap * overlap * curvature;
  }

  // A member's rivals are those before it and those after it, so a pass each way finds them all.
  static void chargeLanes(const std::uint32_t* members, std::size_t rows, float* charges,
                          const Beliefs& beliefs, float softness) {
    const float curvature = 0.25F / softness;
    float* kept = beliefs.scratch;
    Vector before = {};
    for (std::size_t at = 0; at < rows * kBundleLanes; at += kBundleLanes) {
      Vector belief;
      for (std::size_t i = 0; i < Math::kLanes; ++i)
        belief[i] = beliefs.ofVertices[members[at + i]];
      const Vector without = belief + Math::load(charges + at);
      Math::store(kept + 2 * at, without);
      Math::store(kept + 2 * at + kBundleLanes, before);
      before = softMax(before, without, softness, curvature);
    }
    Vector after = Math::all(kNeutralBelief);
    for (std::size_t at = rows * kBundleLanes; at > 0;) {
      at -= kBundleLanes;
      const Vector without = Math::load(kept + 2 * at);
      const Vector due =
          softMax(Math::load(kept + 2 * at + kBundleLanes), after, softness, curvature);
      const Vector rise = (due - Math::load(charges + at)) * (1 - beliefs.inertia);
      after = softMax(after, without, softness, curvature);
      Math::store(charges + at, Math::load(charges + at) + rise);
      // One by one, since two lanes may have the same vertex.
      for (std::size_t i = 0; i < Math::kLanes; ++i) beliefs.ofVertices[members[at + i]] -= rise[i];
    }
  }

  static void charge(const Bundles& bundles, std::size_t begin, std::size_t end,
                     const Beliefs& beliefs, float softness) {
    for (std::size_t bundle = begin; bundle < end; ++bundle) {
      const std::size_t first = bundles.firstRows[bundle] * kBundleLanes;
      const std::size_t rows = bundles.firstRows[bundle + 1] - bundles.firstRows[bundle];
      for (std::size_t lane = first; lane < first + kBundleLanes; lane += Math::kLanes) {
        chargeLanes(bundles.members + lane, rows, beliefs.charges + lane, beliefs, softness);
      }
    }
  }

  static void exponentials(float* values, std::size_t count) {
    for (std::size_t i = 0; i < count; i += Math::kLanes) {
      Math::store(values + i, Math::exp(Math::load(values + i)));
    }
  }

  static constexpr PriceKernels kTable = {balance, charge, exponentials};
};

}  // namespace
}  // namespace replique
