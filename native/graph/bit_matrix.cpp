#include "graph/bit_matrix.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "graph/bit_counts.h"
#include "kernels/payoff/kernels.h"

namespace replique {
namespace {

std::size_t rowWordsFor(Vertex order) { return ceilDiv(order, 64) * 2; }

// A spare tile keeps the bands of a power-of-two order out of each other's cache sets.
std::size_t bandStrideFor(Vertex order) { return (rowWordsFor(order) + 1) * BitMatrix::kBandRows; }

std::size_t checkedWords(Vertex order) {
  const std::uint64_t bytes = BitMatrix::bytesFor(order);
  // The message would take a small matrix longer than all the rest.
  if (!memoryFits(bytes))
    requireMemory(bytes, "a bit matrix of " + std::to_string(order) + " vertices");
  return bytes / sizeof(std::uint32_t);
}

// A block of 32 × 32 bits, four rows to a vector.
typedef std::uint32_t FourRows __attribute__((vector_size(16)));
using Block = FourRows[8];

// In each square of twice this width, exchanges the two quadrants that are off its diagonal. `left`
// has the columns of the left-hand ones.
template <unsigned Width>
void swapQuadrants(Block& block, std::uint32_t left) {
  constexpr unsigned kApart = Width / 4;
#pragma GCC unroll 8
  for (unsigned i = 0; i < 8; ++i) {
    FourRows& rows = block[i];
    if constexpr (Width < 4) {
      // The upper and the lower rows are in one vector.
      const FourRows upper = Width == 1 ? FourRows{left, 0, left, 0} : FourRows{left, left, 0, 0};
      const auto partners = [](FourRows v) {
        return FourRows{v[0 ^ Width], v[1 ^ Width], v[2 ^ Width], v[3 ^ Width]};
      };
      const FourRows moved = ((rows >> Width) ^ partners(rows)) & upper;
      rows ^= (moved << Width) ^ partners(moved);
    } else if ((i & kApart) == 0) {
      const FourRows moved = ((rows >> Width) ^ block[i + kApart]) & left;
      rows ^= moved << Width;
      block[i + kApart] ^= moved;
    }
  }
}

void transpose(Block& block) {
  swapQuadrants<16>(block, 0x0000ffff);
  swapQuadrants<8>(block, 0x00ff00ff);
  swapQuadrants<4>(block, 0x0f0f0f0f);
  swapQuadrants<2>(block, 0x33333333);
  swapQuadrants<1>(block, 0x55555555);
}

void prefetchBlock(const BitMatrix& matrix, std::size_t i, std::size_t j) {
  __builtin_prefetch(&matrix.word(i * 32, j));
  __builtin_prefetch(&matrix.word(i * 32 + BitMatrix::kBandRows, j));
}

// ORs the transpose of the 32 × 32 block (i, j) into the block (j, i).
void mirrorBlock(BitMatrix& matrix, std::size_t i, std::size_t j) {
  Block block;
  FourRows any = {};
#pragma GCC unroll 8
  for (std::size_t k = 0; k < 8; ++k) {
    std::memcpy(&block[k], &matrix.word(i * 32 + 4 * k, j), sizeof(FourRows));
    any |= block[k];
  }
  if (!(any[0] | any[1] | any[2] | any[3])) return;
  transpose(block);
  std::uint32_t* const tiles[] = {&matrix.word(j * 32, i),
                                  &matrix.word(j * 32 + BitMatrix::kBandRows, i)};
#pragma GCC unroll 8
  for (std::size_t k = 0; k < 8; ++k) {
    std::uint32_t* to = tiles[k / 4] + 4 * (k % 4);
    FourRows rows;
    std::memcpy(&rows, to, sizeof rows);
    rows |= block[k];
    std::memcpy(to, &rows, sizeof rows);
  }
}

}  // namespace

BitMatrix::BitMatrix(Vertex order)
    : order_(order),
      rowWords_(rowWordsFor(order)),
      bandStride_(bandStrideFor(order)),
      words_(checkedWords(order)) {}

std::uint64_t BitMatrix::bytesFor(Vertex order) {
  return roundUp(order, 32) / kBandRows * bandStrideFor(order) * sizeof(std::uint32_t);
}

void BitMatrix::copyRow(Vertex row, std::uint64_t* bits) const {
  const std::uint32_t* from = &word(row, 0);
  for (std::size_t i = 0; i < rowWords_ / 2; ++i, from += 2 * kBandRows) {
    bits[i] = from[0] | std::uint64_t{from[kBandRows]} << 32;
  }
}

void BitMatrix::copyRows(std::uint64_t* bits) const {
  const std::size_t words = rowWords_ / 2;
  for (Vertex row = 0; row < order_; ++row) copyRow(row, bits + row * words);
}

void BitMatrix::storeRow(Vertex row, const std::uint64_t* bits) {
  std::uint32_t* to = &word(row, 0);
  const std::size_t count = rowWords_ / 2;
  for (std::size_t i = 0; i < count; ++i, to += 2 * kBandRows) {
    to[0] = std::uint32_t(bits[i]);
    to[kBandRows] = std::uint32_t(bits[i] >> 32);
  }
}

void BitMatrix::symmetrise(const Control& control) {
  // A task owns a strip of blocks on and left of the diagonal, and their mirror images.
  constexpr std::size_t kBlocksAhead = 2;
  const std::size_t blocks = ceilDiv(order_, 32);
  parallelRanges(control, blocks, order_ > 2048 ? 16 : blocks,
                 [&](std::size_t first, std::size_t end) {
                   for (std::size_t j = 0; j < end; ++j) {
                     for (std::size_t i = std::max(first, j); i < end; ++i) {
                       if (j + kBlocksAhead < end) prefetchBlock(*this, j + kBlocksAhead, i);
                       mirrorBlock(*this, j, i);
                       if (i != j) mirrorBlock(*this, i, j);
                     }
                   }
                 });
  for (Vertex v = 0; v < order_; ++v) word(v, v / 32) &= ~(1U << (v % 32));
}

Buffer<Vertex> BitMatrix::countRows(const Control& control) const {
  Buffer<Vertex> counts(order_);
  parallelRanges(control, order_, rowsPerTask(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t first = begin; first < end; first += kBandRows) {
      Vertex sums[kBandRows] = {};
      for (std::size_t index = 0; index < rowWords_; ++index) {
        const std::uint32_t* tile = &word(first, index);
#pragma GCC unroll 1
        for (std::size_t row = 0; row < kBandRows; ++row) sums[row] += countBitsByShifts(tile[row]);
      }
      std::copy_n(sums, std::min(kBandRows, end - first), &counts[first]);
    }
  });
  return counts;
}

BitMatrix BitMatrix::submatrix(std::span<const Vertex> kept, const Control& control) const {
  std::vector<std::uint32_t> words;
  std::vector<std::uint32_t> masks;
  std::vector<std::uint32_t> wordsUpTo;  // for each kept vertex, through its own
  words.reserve(std::min(kept.size(), ceilDiv(order_, 32)));
  masks.reserve(words.capacity());
  wordsUpTo.reserve(kept.size());
  for (const Vertex v : kept) {
    if (words.empty() || words.back() != v / 32) {
      words.push_back(v / 32);
      masks.push_back(0);
    }
    masks.back() |= 1U << (v % 32);
    wordsUpTo.push_back(std::uint32_t(words.size()));
  }
  // Each word read of a large matrix is a trip to memory, so only one triangle is read.
  constexpr Vertex kLargestCachedOrder = 8192;
  const bool mirrored = order_ > kLargestCachedOrder && kept.size() <= order_ / 2;
  BitMatrix result(Vertex(kept.size()));
  const auto packRow = kernels<PayoffKernels>().packRow;
  const std::size_t grain = roundUp((1 << 15) / (words.size() + 1) + 1, kBandRows);
  parallelRanges(control, kept.size(), grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const std::size_t count = mirrored ? wordsUpTo[i] : words.size();
      packRow(&word(kept[i], 0), words.data(), masks.data(), count, &result.word(i, 0));
    }
  });
  if (mirrored) result.symmetrise(control);
  return result;
}

}  // namespace replique
