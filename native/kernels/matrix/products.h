#pragma once

// Written once, and compiled by each instruction set's file for its width.

#include "kernels/matrix/kernels.h"
#include "kernels/payoff/vector_steps.h"

namespace replique {
namespace {

template <std::size_t Bytes>
struct MatrixProducts {
  using Doubles = Steps<double, Bytes>;
  using Vector = typename Doubles::Vector;
  static constexpr std::size_t kLanes = Doubles::kLanes;
  static constexpr std::size_t kSide = kMatrixTile;

  template <typename Entry>
  static Vector widen(const Entry* entries) {
    Vector v;
    for (std::size_t lane = 0; lane < kLanes; ++lane) v[lane] = entries[lane];
    return v;
  }

  // Each entry is read once and used twice: along its row and down its column.
  template <typename Entry>
  static void addTile(const Entry* tile, const double* own, const double* x, double* y,
                      Vector (&along)[kSide]) {
    for (std::size_t part = 0; part < kSide; part += kLanes) {
      const Vector other = Doubles::load(x + part);
      Vector down[2] = {Doubles::load(y + part), {}};
#pragma GCC unroll 8
      for (std::size_t row = 0; row < kSide; ++row) {
        const Vector entries = widen(tile + row * kSide + part);
        along[row] += entries * other;
        down[row % 2] += entries * own[row];
      }
      Doubles::store(y + part, down[0] + down[1]);
    }
  }

  // It walks both halves of a band at once, since two streams come from memory faster than one.
  template <typename Entry>
  static void symmetric(const Entry* tiles, std::size_t begin, std::size_t end, const double* x,
                        double* y) {
    constexpr std::size_t kArea = kSide * kSide;
    constexpr std::size_t kTilesAhead = 4096 / (kArea * sizeof(Entry));
    for (std::size_t band = begin; band < end; ++band) {
      const Entry* first = tiles + band * (band + 1) / 2 * kArea;
      const std::size_t half = band / 2 + 1;
      Vector along[kSide] = {};
      double own[kSide];
      __builtin_memcpy(own, x + band * kSide, sizeof own);
      for (std::size_t step = 0; step < half; ++step) {
        // Near its end, a stream looks ahead to its start in the next band.
        const std::size_t ahead = kTilesAhead + (step + kTilesAhead < half ? 0 : band + 1 - half);
        for (std::size_t tile = step; tile <= band; tile += half) {
          for (std::size_t i = 0; i < kArea; i += 64 / sizeof(Entry)) {
            __builtin_prefetch(first + (tile + ahead) * kArea + i);
          }
          addTile(first + tile * kArea, own, x + tile * kSide, y + tile * kSide, along);
        }
      }
#pragma GCC unroll 8
      for (std::size_t row = 0; row < kSide; ++row)
        y[band * kSide + row] += Doubles::sum(along[row]);
    }
  }

  static void sparse(const std::uint64_t* offsets, const std::uint32_t* columns,
                     const double* values, std::size_t rows, const double* x, double* y) {
    for (std::size_t row = 0; row < rows; ++row) {
      std::uint64_t k = offsets[row];
      Vector sums = {};
      for (; k + kLanes <= offsets[row + 1]; k += kLanes) {
        Vector shares;
        for (std::size_t lane = 0; lane < kLanes; ++lane) shares[lane] = x[columns[k + lane]];
        sums += Doubles::load(values + k) * shares;
      }
      double sum = Doubles::sum(sums);
      for (; k < offsets[row + 1]; ++k) sum += values[k] * x[columns[k]];
      y[row] = sum;
    }
  }

  static constexpr MatrixKernels kTable{symmetric<float>, symmetric<double>, sparse};
};

}  // namespace
}  // namespace replique
