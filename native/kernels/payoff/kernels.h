#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

namespace replique {

// Vectors are padded to a multiple of this many entries, with zero shares and finite payoffs.
constexpr std::size_t kVectorPadding = 32;

// Sums over a step from state x to x', with payoffs π and π' taken relative to a centre.
struct StepSums {
  double slope;        // Σ (x' - x) π
  double curvature;    // Σ (x' - x)(π' - π)
  double mean;         // Σ x' π'
  double squares;      // Σ x' π'²
  double selfOverlap;  // Σ x'²
  double highest;      // of π', where x' > 0
  double lowest;
};

// The O(n) parts of an imitation step. Each step returns the sum of the shares that it wrote.
template <typename T>
struct VectorSteps {
  // next = x · max(1 + rate (π - centre), 0)
  double (*linear)(const T* x, const T* payoff, std::size_t size, T centre, T rate, T* next);
  // next = x · exp(κ (π - centre)), with the exponent held in [-30, 0]
  double (*exponential)(const T* x, const T* payoff, std::size_t size, T centre, T kappa, T* next);
  // next = max(next · scale, floor) where x > 0
  void (*normalise)(const T* x, std::size_t size, T scale, T floor, T* next);
  StepSums (*measure)(const T* x, const T* payoff, const T* next, const T* nextPayoff,
                      std::size_t size, T centre);
};

// Some bands and words of a BitMatrix.
struct BitPanel {
  const std::uint32_t* first;
  std::size_t bandStride;
  std::size_t bands;
  std::size_t words;
};

struct PayoffKernels {
  // The bit-matrix product looks up sums of a few shares at a time. For each word of 32 columns
  // this writes `tableSize` floats, in which a set bit counts `on` times its share and a clear bit
  // `off` times.
  std::size_t tableSize;
  void (*buildTables)(const float* x, std::size_t words, float on, float off, float* tables);
  // Adds each row's sum to y.
  void (*bitProduct)(BitPanel panel, const float* tables, float* y);

  // Adds to y[i] `scale` times the sum of x over list i.
  void (*listProduct)(const std::uint64_t* offsets, const std::uint32_t* targets, std::size_t rows,
                      const float* x, float scale, float* y);

  // Packs together the bits that masks[k] selects from word words[k] of a BitMatrix row, and writes
  // them as a row of another.
  void (*packRow)(const std::uint32_t* row, const std::uint32_t* words, const std::uint32_t* masks,
                  std::size_t count, std::uint32_t* packed);

  VectorSteps<float> singles;
  VectorSteps<double> doubles;
};

template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Scalar>();
template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Avx2>();
template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Avx512>();
template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Neon>();

}  // namespace replique
