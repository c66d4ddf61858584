#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

// Distances between vectors: all pairs roughly, in 16-bit integers, and single pairs in doubles.
namespace replique {

// Rounded vectors lie side by side in bundles. A bundle has the first two coordinates of each of
// its vectors in a 32-bit word, then the next two of each, and so on.
constexpr std::size_t kBundleVectors = 16;
// The columns of one call of screen(), which make a word of bits.
constexpr std::size_t kScreenColumns = 32;
// Arrays of doubles are padded with zeros to a multiple of this.
constexpr std::size_t kCoordinatePadding = 8;

// From the start of a bundle on.
struct RoundedVectors {
  const std::uint32_t* bundles;
  const float* steps;    // what 1 stands for in each vector
  const float* squares;  // each one's squared length before rounding, or NaN if it was not rounded
};

// A squared distance is surely in range above sureLeast and below sureMost. It is surely out of
// range below possibleLeast or above possibleMost.
template <typename T>
struct SquareLimits {
  T possibleLeast;
  T sureLeast;
  T sureMost;
  T possibleMost;
};

struct Screening {
  std::size_t depth;  // a vector's words in its bundle
  float slack;        // a squared distance errs by at most this share of the two squared lengths
  SquareLimits<float> limits;
};

struct Extent {
  double square;   // the squared length
  double largest;  // the largest magnitude of a coordinate
};

// For the user's own rows, of one type of number.
struct RowKernels {
  // Writes row · factor − centre.
  Extent (*shift)(const void* row, double factor, const double* centre, std::size_t dimensions,
                  double* shifted);
  // Of a · aFactor and b · bFactor.
  double (*squaredDistance)(const void* a, double aFactor, const void* b, double bFactor,
                            std::size_t dimensions);
};

struct VectorKernels {
  RowKernels floats;
  RowKernels doubles;
  // Rounds shifted · scale into a vector's place in its bundle. Returns the error's squared length.
  double (*round)(const double* shifted, double scale, std::size_t depth, std::uint32_t* place);
  // For each of `count` rows, to the end of their last bundle, writes a word of the columns that
  // are surely in range and one of those that it cannot tell. Returns whether there are any such.
  bool (*screen)(RoundedVectors rows, std::size_t count, RoundedVectors columns,
                 const Screening& screening, std::uint32_t* sure, std::uint32_t* unsure);
};

template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Scalar>();
template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Avx2>();
template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Avx512>();
template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Neon>();

}  // namespace replique
