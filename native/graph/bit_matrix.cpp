#include "graph/bit_matrix.h"

#include <algorithm>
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

template <unsigned Width>
void swapQuadrants(std::uint32_t (&block)[32], std::uint32_t mask) {
  for (unsigned base = 0; base < 32; base += 2 * Width) {
    for (unsigned row = base; row < base + Width; ++row) {
      const std::uint32_t moved = ((block[row] >> Width) ^ block[row + Width]) & mask;
      block[row] ^= moved << Width;
      block[row + Width] ^= moved;
    }
  }
}

void transpose(std::uint32_t (&block)[32]) {
  swapQuadrants<16>(block, 0x0000ffff);
  swapQuadrants<8>(block, 0x00ff00ff);
  swapQuadrants<4>(block, 0x0f0f0f0f);
  swapQuadrants<2>(block, 0x33333333);
  swapQuadrants<1>(block, 0x55555555);
}

// ORs the transpose of the 32 × 32 block (i, j) into the block (j, i).
void mirrorBlock(BitMatrix& matrix, std::size_t i, std::size_t j) {
  constexpr std::size_t kHalf = BitMatrix::kBandRows;
  std::uint32_t block[32];
  std::copy_n(&matrix.word(i * 32, j), kHalf, block);
  std::copy_n(&matrix.word(i * 32 + kHalf, j), kHalf, block + kHalf);
  std::uint32_t any = 0;
  for (const std::uint32_t word : block) any |= word;
  if (!any) return;
  transpose(block);
  for (std::size_t half = 0; half < 32; half += kHalf) {
    std::uint32_t* tile = &matrix.word(j * 32 + half, i);
    for (std::size_t row = 0; row < kHalf; ++row) tile[row] |= block[half + row];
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
  const std::size_t blocks = ceilDiv(order_, 32);
  parallelRanges(control, blocks, order_ > 2048 ? 16 : blocks,
                 [&](std::size_t first, std::size_t end) {
                   for (std::size_t j = 0; j < end; ++j) {
                     for (std::size_t i = std::max(first, j); i < end; ++i) {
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
