#pragma once

// Written once, and compiled by each instruction set's file. Its `Simd` has:
//   kBytes, kTileRows   the width of a vector; the rows whose sums stay in registers
//   Sums, addProducts   sums to which each lane's two products of 16-bit numbers are added
//   totals              those sums, one to a lane
//   lessBits            a bit for each lane in which one float is less than another

#include "kernels/payoff/vector_steps.h"
#include "kernels/vectors/kernels.h"

namespace replique {
namespace {

template <typename Simd>
class Distances {
  using Doubles = Steps<double, Simd::kBytes>;
  using Floats = Steps<float, Simd::kBytes>;
  using Double = typename Doubles::Vector;
  using Float = typename Floats::Vector;
  using Words = typename Floats::Integers;

  // A tile is two vectors wide.
  static constexpr std::size_t kTileVectors = 2;
  static constexpr std::size_t kTileColumns = kTileVectors * Floats::kLanes;
  using Tile = typename Simd::Sums[Simd::kTileRows][kTileVectors];

  // The lanes past `count` are zero.
  template <typename T>
  static Double widen(const T* from, std::size_t count = Doubles::kLanes) {
    Double wide = {};
    for (std::size_t lane = 0; lane < count; ++lane) wide[lane] = from[lane];
    return wide;
  }

  template <typename T>
  static Extent shift(const void* row, double factor, const double* centre, std::size_t dimensions,
                      double* shifted) {
    Double squares = {};
    Double largest = {};
    const auto add = [&](std::size_t i, Double coordinates) {
      const Double x = coordinates * factor - Doubles::load(centre + i);
      Doubles::store(shifted + i, x);
      squares += x * x;
      largest = Doubles::max(largest, Doubles::max(x, -x));
    };
    const T* from = static_cast<const T*>(row);
    std::size_t i = 0;
    for (; i + Doubles::kLanes <= dimensions; i += Doubles::kLanes) add(i, widen(from + i));
    if (i < dimensions) add(i, widen(from + i, dimensions - i));
    const auto larger = [](double a, double b) { return a > b ? a : b; };
    return {Doubles::sum(squares), Doubles::fold(largest, larger)};
  }

  template <typename T>
  static double squaredDistance(const void* aRow, double aFactor, const void* bRow, double bFactor,
                                std::size_t dimensions) {
    // Several sums, so that an addition need not wait for the last.
    constexpr std::size_t kSums = 4;
    constexpr std::size_t kStride = kSums * Doubles::kLanes;
    const T* a = static_cast<const T*>(aRow);
    const T* b = static_cast<const T*>(bRow);
    Double sums[kSums] = {};
    std::size_t i = 0;
    for (; i + kStride <= dimensions; i += kStride) {
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kSums; ++k) {
        const std::size_t at = i + k * Doubles::kLanes;
        const Double gap = widen(a + at) * aFactor - widen(b + at) * bFactor;
        sums[k] += gap * gap;
      }
    }
    double sum = Doubles::sum((sums[0] + sums[1]) + (sums[2] + sums[3]));
    for (; i < dimensions; ++i) {
      const double gap = a[i] * aFactor - b[i] * bFactor;
      sum += gap * gap;
    }
    return sum;
  }

  static double round(const double* shifted, double scale, std::size_t depth,
                      std::uint32_t* place) {
    // Adding this rounds to an integer, and leaves it in the low bits.
    constexpr double kRounder = 0x1.8p52;
    Double errors = {};
    for (std::size_t i = 0; i < 2 * depth; i += Doubles::kLanes) {
      const Double exact = Doubles::load(shifted + i) * scale;
      const Double raised = exact + kRounder;
      const Double error = exact - (raised - kRounder);
      errors += error * error;
      const auto low = typename Doubles::Integers(raised) & 0xffff;
      for (std::size_t lane = 0; lane < Doubles::kLanes && i + lane < 2 * depth; lane += 2) {
        place[(i + lane) / 2 * kBundleVectors] = std::uint32_t(low[lane] | low[lane + 1] << 16);
      }
    }
    return Doubles::sum(errors);
  }

  static const std::uint32_t* placeOf(const RoundedVectors& vectors, std::size_t index,
                                      std::size_t depth) {
    const std::size_t bundle = index / kBundleVectors;
    return vectors.bundles + bundle * depth * kBundleVectors + index % kBundleVectors;
  }

  [[gnu::always_inline]] static void multiply(const std::uint32_t* rows,
                                              const std::uint32_t* const (&columns)[kTileVectors],
                                              std::size_t depth, Tile& tile) {
    for (std::size_t at = 0; at < depth * kBundleVectors; at += kBundleVectors) {
      Words across[kTileVectors];
#pragma GCC unroll 2
      for (std::size_t k = 0; k < kTileVectors; ++k) {
        __builtin_memcpy(&across[k], columns[k] + at, sizeof(Words));
      }
#pragma GCC unroll 8
      for (std::size_t row = 0; row < Simd::kTileRows; ++row) {
        const Words own = Words{} + std::int32_t(rows[at + row]);
#pragma GCC unroll 2
        for (std::size_t k = 0; k < kTileVectors; ++k) {
          Simd::addProducts(tile[row][k], own, across[k]);
        }
      }
    }
  }

  struct Verdicts {
    std::uint32_t in;
    std::uint32_t out;
  };

  // |a − b|² = |a|² + |b|² − 2 a·b. A NaN is neither in nor out.
  static Verdicts judge(Float squares, Float products, const Screening& screening) {
    const Float distance = squares - 2 * products;
    const Float low = distance - screening.slack * squares;
    const Float high = distance + screening.slack * squares;
    const SquareLimits<float>& limits = screening.limits;
    return {Simd::lessBits(Floats::all(limits.sureLeast), low) &
                Simd::lessBits(high, Floats::all(limits.sureMost)),
            Simd::lessBits(high, Floats::all(limits.possibleLeast)) |
                Simd::lessBits(Floats::all(limits.possibleMost), low)};
  }

  static bool screen(RoundedVectors rows, std::size_t count, RoundedVectors columns,
                     const Screening& given, std::uint32_t* sure, std::uint32_t* unsure) {
    // A copy, so that a store of bits does not oblige the compiler to read it again.
    const Screening screening = given;
    const std::size_t depth = screening.depth;
    std::uint32_t anyUnsure = 0;
    for (std::size_t first = 0; first < count; first += Simd::kTileRows) {
      Verdicts verdicts[Simd::kTileRows] = {};
      for (std::size_t column = 0; column < kScreenColumns; column += kTileColumns) {
        Tile tile = {};
        multiply(
            placeOf(rows, first, depth),
            {placeOf(columns, column, depth), placeOf(columns, column + Floats::kLanes, depth)},
            depth, tile);
#pragma GCC unroll 8
        for (std::size_t row = 0; row < Simd::kTileRows; ++row) {
#pragma GCC unroll 2
          for (std::size_t k = 0; k < kTileVectors; ++k) {
            const std::size_t at = column + k * Floats::kLanes;
            const Float steps = Floats::load(columns.steps + at) * rows.steps[first + row];
            const Float squares = Floats::load(columns.squares + at) + rows.squares[first + row];
            const Float products = __builtin_convertvector(Simd::totals(tile[row][k]), Float);
            const Verdicts some = judge(squares, products * steps, screening);
            verdicts[row].in |= some.in << at;
            verdicts[row].out |= some.out << at;
          }
        }
      }
#pragma GCC unroll 8
      for (std::size_t row = 0; row < Simd::kTileRows; ++row) {
        sure[first + row] = verdicts[row].in;
        unsure[first + row] = ~(verdicts[row].in | verdicts[row].out);
        anyUnsure |= unsure[first + row];
      }
    }
    return anyUnsure != 0;
  }

 public:
  static constexpr VectorKernels kTable{{shift<float>, squaredDistance<float>},
                                        {shift<double>, squaredDistance<double>},
                                        round,
                                        screen};
};

}  // namespace
}  // namespace replique
