#pragma once

// The payoff products, written once over what an instruction set's file supplies:
//
//   kBytes, kTableBits   the width of a vector, and how many columns one table covers
//   kBands               how many bands share one pass over the tables
//   sumTile(tile, tables)    the sums of one word of each of a vector's worth of rows
//   gatherList(list, length, x)
//   extractBits(word, mask)

#include <cstddef>
#include <cstdint>

#include "kernels/payoff/kernels.h"
#include "kernels/payoff/vector_steps.h"

namespace replique {
namespace {

constexpr std::size_t kTileRows = 16;

inline float sumList(const std::uint32_t* list, std::size_t length, const float* x) {
  float a = 0, b = 0, c = 0, d = 0;
  for (; length >= 4; length -= 4, list += 4) {
    a += x[list[0]];
    b += x[list[1]];
    c += x[list[2]];
    d += x[list[3]];
  }
  if (length > 0) a += x[list[0]];
  if (length > 1) b += x[list[1]];
  if (length > 2) c += x[list[2]];
  return (a + b) + (c + d);
}

template <typename Set>
struct Products {
  using Singles = Steps<float, Set::kBytes>;
  using Vector = typename Singles::Vector;
  static constexpr std::size_t kLanes = Singles::kLanes;
  static constexpr std::size_t kEntries = 1 << Set::kTableBits;
  static constexpr std::size_t kTables = (32 + Set::kTableBits - 1) / Set::kTableBits;

  static void buildTables(const float* x, std::size_t words, float on, float off, float* tables) {
    float factors[Set::kTableBits][kEntries];
    for (std::size_t bit = 0; bit < Set::kTableBits; ++bit) {
      for (std::size_t entry = 0; entry < kEntries; ++entry) {
        factors[bit][entry] = entry >> bit & 1 ? on : off;
      }
    }
    for (std::size_t word = 0; word < words; ++word, x += 32) {
#pragma GCC unroll 11
      for (std::size_t first = 0; first < 32; first += Set::kTableBits, tables += kEntries) {
        for (std::size_t entry = 0; entry < kEntries; entry += kLanes) {
          Vector sums = Singles::load(factors[0] + entry) * x[first];
#pragma GCC unroll 4
          for (std::size_t bit = 1; bit < Set::kTableBits; ++bit) {
            if (first + bit < 32) sums += Singles::load(factors[bit] + entry) * x[first + bit];
          }
          Singles::store(tables + entry, sums);
        }
      }
    }
  }

  template <std::size_t Bands>
  static void addBands(BitPanel panel, const float* tables, float* y) {
    constexpr std::size_t kParts = kTileRows / kLanes;
    constexpr std::size_t kPrefetchTiles = 8;
    Vector sums[Bands * kParts] = {};
    const std::uint32_t* column = panel.first;
    for (std::size_t word = 0; word < panel.words; ++word) {
#pragma GCC unroll 8
      for (std::size_t band = 0; band < Bands; ++band) {
        const std::uint32_t* tile = column + band * panel.bandStride;
        __builtin_prefetch(tile + kPrefetchTiles * kTileRows);
#pragma GCC unroll 4
        for (std::size_t part = 0; part < kParts; ++part) {
          sums[band * kParts + part] += Set::sumTile(tile + part * kLanes, tables);
        }
      }
      column += kTileRows;
      tables += kTables * kEntries;
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Bands * kParts; ++i) {
      Singles::store(y + i * kLanes, Singles::load(y + i * kLanes) + sums[i]);
    }
  }

  template <std::size_t Bands = Set::kBands>
  static void bitProduct(BitPanel panel, const float* tables, float* y) {
    for (; panel.bands >= Bands; panel.bands -= Bands) {
      addBands<Bands>(panel, tables, y);
      panel.first += Bands * panel.bandStride;
      y += Bands * kTileRows;
    }
    if constexpr (Bands > 1) bitProduct<Bands / 2>(panel, tables, y);
  }

  static void listProduct(const std::uint64_t* offsets, const std::uint32_t* targets,
                          std::size_t rows, const float* x, float scale, float* y) {
    if (rows == 0) return;
    // Plain loads beat gathers as long as the branch on a list's length is predictable.
    const bool regular = offsets[rows] - offsets[0] == rows * (offsets[1] - offsets[0]);
    for (std::size_t row = 0; row < rows; ++row) {
      const std::uint32_t* list = targets + offsets[row];
      const std::size_t length = offsets[row + 1] - offsets[row];
      y[row] += scale * (regular ? sumList(list, length, x) : Set::gatherList(list, length, x));
    }
  }

  static void packRow(const std::uint32_t* row, const std::uint32_t* words,
                      const std::uint32_t* masks, std::size_t count, std::uint32_t* packed) {
    std::uint64_t pending = 0;
    unsigned filled = 0;
    for (std::size_t k = 0; k < count; ++k) {
      pending |= std::uint64_t{Set::extractBits(row[words[k] * kTileRows], masks[k])} << filled;
      filled += __builtin_popcount(masks[k]);
      if (filled >= 32) {
        *packed = std::uint32_t(pending);
        packed += kTileRows;
        pending >>= 32;
        filled -= 32;
      }
    }
    if (filled) *packed = std::uint32_t(pending);
  }

  static constexpr PayoffKernels kTable{kTables * kEntries,
                                        buildTables,
                                        bitProduct<>,
                                        listProduct,
                                        packRow,
                                        Singles::kTable,
                                        Steps<double, Set::kBytes>::kTable};
};

// What needs no special instruction.
struct Portable {
  static float gatherList(const std::uint32_t* list, std::size_t length, const float* x) {
    return sumList(list, length, x);
  }

  static std::uint32_t extractBits(std::uint32_t word, std::uint32_t mask) {
    std::uint32_t bits = 0;
    for (unsigned i = 0; mask; mask &= mask - 1, ++i) {
      bits |= std::uint32_t((word & mask & -mask) != 0) << i;
    }
    return bits;
  }
};

}  // namespace
}  // namespace replique
