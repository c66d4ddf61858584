#pragma once

#include <cstdint>

#include "kernels/vectors/kernels.h"

namespace replique {

enum class VectorMetric : std::uint8_t { Cosine, Euclidean };

// A user's vector, of floats or of doubles.
struct VectorRow {
  const void* data;
  bool single;

  double operator[](std::size_t i) const {
    return single ? static_cast<const float*>(data)[i] : static_cast<const double*>(data)[i];
  }
};

// Which pairs of vectors are edges.
struct VectorRule {
  VectorMetric metric;
  std::size_t dimensions;
  // The closed range of similarities or distances. Either end may be infinite.
  double atLeast;
  double atMost;

  // The definition: a plain loop in double precision.
  bool joins(VectorRow a, VectorRow b) const;

  // The same as limits on a squared distance, which leave room for the definition's rounding and
  // for that of another sum in doubles. The vectors are multiplied by `scale`, and under the cosine
  // are of length 1 before that. T is float or double.
  template <typename T>
  SquareLimits<T> squareLimits(double scale) const;
};

}  // namespace replique
