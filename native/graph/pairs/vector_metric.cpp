#include "graph/pairs/vector_metric.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>

namespace replique {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A power of two that brings the largest of the numbers near to 1. Multiplying by it changes no
// rounding, and keeps squares from overflowing or vanishing. Those of floats never do.
template <typename NumberAt>
double scaleFor(bool single, std::size_t count, const NumberAt& numberAt) {
  if (single) return 1;
  constexpr int kLargestExponent = 1000;
  double largest = 0;
  for (std::size_t i = 0; i < count; ++i) largest = std::max(largest, std::abs(numberAt(i)));
  return std::ldexp(1.0, -std::clamp(std::ilogb(largest), -kLargestExponent, kLargestExponent));
}

double cosine(VectorRow a, VectorRow b, std::size_t dimensions) {
  const double aScale = scaleFor(a.single, dimensions, [&](std::size_t i) { return a[i]; });
  const double bScale = scaleFor(a.single, dimensions, [&](std::size_t i) { return b[i]; });
  double product = 0;
  double aSquare = 0;
  double bSquare = 0;
  for (std::size_t i = 0; i < dimensions; ++i) {
    const double x = a[i] * aScale;
    const double y = b[i] * bScale;
    product += x * y;
    aSquare += x * x;
    bSquare += y * y;
  }
  // One root of both squares, so that a vector's cosine with its copy is exactly 1.
  return std::clamp(product / std::sqrt(aSquare * bSquare), -1.0, 1.0);
}

double distance(VectorRow a, VectorRow b, std::size_t dimensions) {
  const double scale = scaleFor(a.single, dimensions, [&](std::size_t i) { return a[i] - b[i]; });
  double square = 0;
  for (std::size_t i = 0; i < dimensions; ++i) {
    const double gap = (a[i] - b[i]) * scale;
    square += gap * gap;
  }
  return std::sqrt(square) / scale;
}

// What an end of the range may be, as a squared distance.
struct Interval {
  double low;
  double high;
};

// Squares outside these may have vanished or overflowed in T.
template <typename T>
constexpr Interval kTrustedSquares =
    std::is_same_v<T, float> ? Interval{1e-22, 1e36} : Interval{1e-280, 1e300};

}  // namespace

bool VectorRule::joins(VectorRow a, VectorRow b) const {
  const double value =
      metric == VectorMetric::Cosine ? cosine(a, b, dimensions) : distance(a, b, dimensions);
  return value >= atLeast && value <= atMost;
}

template <typename T>
SquareLimits<T> VectorRule::squareLimits(double scale) const {
  // Each term of a sum may add one rounding. The rest is a generous count of the other steps.
  const double rounding = 8 * (double(dimensions) + 8) * std::numeric_limits<double>::epsilon();
  const auto squareAt = [&](double end) -> Interval {
    if (metric == VectorMetric::Cosine) {
      // Between vectors of length 1, |a − b|² = 2 − 2 cos.
      const double square = 2 - 2 * end;
      return {(square - rounding) * scale * scale, (square + rounding) * scale * scale};
    }
    const double square = std::copysign((end * scale) * (end * scale), end);
    return {square * (1 - rounding), square * (1 + rounding)};
  };
  const auto inT = [](Interval square) -> Interval {
    const auto [tiny, huge] = kTrustedSquares<T>;
    return {std::clamp(square.low, -huge, huge) - tiny,
            square.high > huge ? kInfinity : std::max(square.high, -huge) + tiny};
  };
  const bool falls = metric == VectorMetric::Cosine;
  const bool hasLeast = falls ? atMost < 1 : atLeast > 0;
  const bool hasMost = falls ? atLeast > -1 : atMost < kInfinity;
  const Interval least =
      hasLeast ? inT(squareAt(falls ? atMost : atLeast)) : Interval{-kInfinity, -kInfinity};
  const Interval most =
      hasMost ? inT(squareAt(falls ? atLeast : atMost)) : Interval{kInfinity, kInfinity};
  return {T(least.low), T(least.high), T(most.low), T(most.high)};
}

template SquareLimits<float> VectorRule::squareLimits(double scale) const;
template SquareLimits<double> VectorRule::squareLimits(double scale) const;

}  // namespace replique
