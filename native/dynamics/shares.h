#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>

#include "base/error.h"
#include "base/random.h"
#include "dynamics/payoff_operator.h"

namespace replique {

// A padded vector in proportion to `start`, or to the barycenter if that is empty.
template <typename T>
Buffer<T> startPoint(std::span<const double> start, std::size_t size) {
  const auto valid = [](double share) { return std::isfinite(share) && share >= 0; };
  const double largest = start.empty() ? 1 : *std::max_element(start.begin(), start.end());
  if ((!start.empty() && start.size() != size) || !std::all_of(start.begin(), start.end(), valid) ||
      largest == 0) {
    throw Error(ErrorCode::InvalidOption, "start: expected " + std::to_string(size) +
                                              " finite shares, none negative and not all zero");
  }
  Buffer<T> shares = paddedVector<T>(size);
  for (std::size_t i = 0; i < size; ++i) shares[i] = start.empty() ? 1 : T(start[i] / largest);
  return shares;
}

// Spreads immigrants over the first `count` strategies, so that dying ones can return, and deals
// out a fraction `size`, in (0, 1], of all shares again at random. `total` is the sum of the
// shares.
template <typename T>
void perturbShares(Buffer<T>& shares, std::size_t count, double size, double total,
                   Random& random) {
  const auto immigrants = T(size * total / double(count));
  for (std::size_t i = 0; i < count; i += 4) {
    const std::uint64_t bits = random.next();
    for (unsigned j = 0; j < 4; ++j) {
      // For uniform u, 9u⁸ has a mean of 1 and is mostly near 0: a few strategies get most of it.
      T luck = T(int(bits >> 16 * j & 0xffff) + 1) / 65536;
      luck *= luck;
      luck *= luck;
      luck *= 9 * luck;
      shares[i + j] = (shares[i + j] + immigrants) * (T(1 - size) + T(size) * luck);
    }
  }
  std::fill(&shares[count], shares.end(), 0);
}

}  // namespace replique
