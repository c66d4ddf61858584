#pragma once

// Written once, and compiled by each instruction set's file. Its `Simd` has kBytes, the width of a
// vector, and signBits<Lane>(vector), the top bit of each lane.
//
// The edit distance is by Myers's method (1999), in Hyyrö's form (2003). In the textbook table of
// distances between prefixes, a cell differs from the one above it by 1, 0 or −1. So a column is
// two sets of places, those where it rises and those where it falls, and the next column follows
// from them by one addition and some logic. The distance is the last column's top cell, which is
// the text's length, plus its rises, less its falls.

#include "kernels/payoff/vector_steps.h"
#include "kernels/strings/kernels.h"

namespace replique {
namespace {

template <typename Simd, typename Lane>
class LaneDistances {
 public:
  LaneDistances(const Patterns& patterns, const StringSearch& search)
      : patterns_(patterns), search_(search) {}

  void hamming(const Texts& texts) {
    forEachText(texts, [&](Text text, std::size_t part, Vectors& matches) {
      countMatches(text, part, matches);
      return Range{text.length - search_.most, text.length - search_.least};
    });
  }

  void edit(const Texts& texts) {
    forEachText(texts, [&](Text text, std::size_t part, Vectors& climbs) {
      if (patterns_.slabs == 1) {
        climbOneSlab(text, part, climbs);
      } else if constexpr (sizeof(Lane) == sizeof(std::uint32_t)) {
        climbSlabs(text, part, climbs);
      }
      return Range{search_.least - text.length, search_.most - text.length};
    });
  }

 private:
  using Vector = typename Steps<Lane, Simd::kBytes>::Vector;
  using Words = typename Steps<std::uint32_t, Simd::kBytes>::Vector;
  static constexpr std::int64_t kLaneBits = 8 * sizeof(Lane);
  static constexpr std::size_t kLanes = Simd::kBytes / sizeof(Lane);
  // Each step waits for the last, so several vectors take their steps together: a part of a slab.
  static constexpr std::size_t kTogether = 4;
  static constexpr std::size_t kPartBytes = kTogether * Simd::kBytes;
  static constexpr std::size_t kStepsPerCheckpoint = 1 << 16;
  using Vectors = Vector[kTogether];

  struct Text {
    const std::uint32_t* symbols;
    std::int64_t length;
  };
  struct Range {
    std::int64_t least;
    std::int64_t most;
  };
  // Where the table rises and falls: down a column, or from one column to the next.
  struct Slopes {
    Vector rises;
    Vector falls;
  };

  static std::int64_t clamp(std::int64_t value, std::int64_t low, std::int64_t high) {
    return value < low ? low : value > high ? high : value;
  }

  static Vector load(const std::uint8_t* part, std::size_t k) {
    Vector vector;
    __builtin_memcpy(&vector, part + k * Simd::kBytes, sizeof vector);
    return vector;
  }

  static Vector countBits(Vector lanes) {
    auto x = Words(lanes);
    x -= (x >> 1) & 0x55555555;
    x = (x & 0x33333333) + ((x >> 2) & 0x33333333);
    x = (x + (x >> 4)) & 0x0f0f0f0f;
    if constexpr (sizeof(Lane) >= 2) x = (x + (x >> 8)) & 0x00ff00ff;
    if constexpr (sizeof(Lane) >= 4) x = (x + (x >> 16)) & 0x0000ffff;
    return Vector(x);
  }

  const std::uint8_t* placesOf(std::uint32_t symbol) const {
    return patterns_.sets + patterns_.slots[symbol] * patterns_.slabs * kSlabBytes;
  }

  void spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ < kStepsPerCheckpoint) return;
    steps_ = 0;
    search_.checkpoint(search_.context);
  }

  // `measure` writes a signed score for each pattern, and returns the scores that are in range.
  template <typename Measure>
  void forEachText(const Texts& texts, const Measure& measure) {
    // No score is as far from 0 as this.
    const std::int64_t beyond = std::int64_t(patterns_.slabs) * kLaneBits + 1;
    for (std::size_t t = 0; t < texts.count; ++t) {
      const Text text{texts.symbols + texts.offsets[t], texts.offsets[t + 1] - texts.offsets[t]};
      for (std::size_t part = 0; part < kSlabBytes; part += kPartBytes) {
        Vectors scores = {};
        const Range range = measure(text, part, scores);
        const auto least = Lane(clamp(range.least, -beyond, beyond));
        const auto most = Lane(clamp(range.most, -beyond, beyond));
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kTogether; ++k) {
          const Vector negativeIfOut = (scores[k] - least) | (most - scores[k]);
          const std::size_t first = part / sizeof(Lane) + k * kLanes;
          report(t, first, Simd::template signBits<Lane>(~negativeIfOut));
        }
      }
      spend(text.length);
    }
  }

  void report(std::size_t text, std::size_t firstPattern, std::uint64_t inRange) const {
    for (std::size_t lane = 0; lane < kLanes; lane += 32) {
      const std::size_t pattern = firstPattern + lane;
      const auto word = std::uint32_t(inRange >> lane << pattern % 32);
      search_.bits[pattern / 32 * search_.stride + text] |= word;
    }
  }

  void countMatches(Text text, std::size_t part, Vectors& matches) const {
    for (std::int64_t first = 0; first < text.length; first += kLaneBits, part += kSlabBytes) {
      Vectors same = {};
      Vector place = Vector{} + 1;
      for (std::int64_t i = first; i < first + kLaneBits && i < text.length; ++i, place += place) {
        const std::uint8_t* equal = placesOf(text.symbols[i]) + part;
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kTogether; ++k) same[k] |= load(equal, k) & place;
      }
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kTogether; ++k) matches[k] += countBits(same[k]);
    }
  }

  // The table's first column rises at every place, and its top row at every symbol.
  static Slopes firstColumn() { return {~Vector{}, Vector{}}; }
  static Slopes topRow() { return {Vector{} + 1, Vector{}}; }

  // Moves a slab of a column on by one symbol, which the patterns have at the places `equal`.
  // `edge` is the slope of the row above the slab, and becomes that of the slab's last row.
  static void advance(Slopes& column, Vector equal, Slopes& edge) {
    const Vector free = equal | edge.falls;
    // Where a cell equals the one up and to the left of it.
    const Vector level =
        (((free & column.rises) + column.rises) ^ column.rises) | free | column.falls;
    const Slopes along{column.falls | ~(level | column.rises), level & column.rises};
    const Slopes above{(along.rises + along.rises) | edge.rises,
                       (along.falls + along.falls) | edge.falls};
    column = {above.falls | ~(level | above.rises), level & above.rises};
    edge = {along.rises >> (kLaneBits - 1), along.falls >> (kLaneBits - 1)};
  }

  static Vector climbOf(const Slopes& column, Vector places) {
    return countBits(column.rises & places) - countBits(column.falls & places);
  }

  void climbOneSlab(Text text, std::size_t part, Vectors& climbs) const {
    Slopes columns[kTogether];
    for (Slopes& column : columns) column = firstColumn();
    for (std::int64_t i = 0; i < text.length; ++i) {
      const std::uint8_t* equal = placesOf(text.symbols[i]) + part;
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kTogether; ++k) {
        Slopes edge = topRow();
        advance(columns[k], load(equal, k), edge);
      }
    }
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kTogether; ++k) {
      climbs[k] = climbOf(columns[k], load(patterns_.places + part, k));
    }
  }

  // A way through the table that strays more than `cutoff` from the diagonal costs more than that
  // (Ukkonen, 1985). So slabs away from it are left as they are, which can only raise a distance.
  void climbSlabs(Text text, std::size_t part, Vectors& climbs) {
    const auto slabs = std::int64_t(patterns_.slabs);
    auto* columns = reinterpret_cast<Slopes*>(patterns_.scratch);
    for (std::size_t i = 0; i < slabs * kTogether; ++i) columns[i] = firstColumn();
    for (std::int64_t i = 0; i < text.length; ++i) {
      const std::int64_t first = clamp((i - search_.cutoff) / kLaneBits, 0, slabs);
      const std::int64_t end = clamp((i + search_.cutoff) / kLaneBits + 1, first, slabs);
      const std::uint8_t* equal = placesOf(text.symbols[i]) + part;
      Slopes edges[kTogether];
      for (Slopes& edge : edges) edge = topRow();
      for (std::int64_t slab = first; slab < end; ++slab) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kTogether; ++k) {
          advance(columns[slab * kTogether + k], load(equal + slab * kSlabBytes, k), edges[k]);
        }
      }
      spend(end - first);
    }
    for (std::int64_t slab = 0; slab < slabs; ++slab) {
      const std::uint8_t* places = patterns_.places + slab * kSlabBytes + part;
      for (std::size_t k = 0; k < kTogether; ++k) {
        climbs[k] += climbOf(columns[slab * kTogether + k], load(places, k));
      }
    }
    spend(slabs);
  }

  // Copies, so that a store of bits does not oblige the compiler to read them again.
  const Patterns patterns_;
  const StringSearch search_;
  std::size_t steps_ = 0;
};

template <typename Simd>
class StringDistances {
  template <typename Use>
  static void withLanes(const Patterns& patterns, const StringSearch& search, const Use& use) {
    if (patterns.laneBytes == 1) return use(LaneDistances<Simd, std::uint8_t>(patterns, search));
    if (patterns.laneBytes == 2) return use(LaneDistances<Simd, std::uint16_t>(patterns, search));
    use(LaneDistances<Simd, std::uint32_t>(patterns, search));
  }

  static void hamming(const Patterns& patterns, const Texts& texts, const StringSearch& search) {
    withLanes(patterns, search, [&](auto distances) { distances.hamming(texts); });
  }

  static void edit(const Patterns& patterns, const Texts& texts, const StringSearch& search) {
    withLanes(patterns, search, [&](auto distances) { distances.edit(texts); });
  }

 public:
  static constexpr StringKernels kTable{hamming, edit};
};

}  // namespace
}  // namespace replique
