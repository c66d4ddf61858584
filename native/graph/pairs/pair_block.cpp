#include "graph/pairs/pair_block.h"

#include <algorithm>

#include "base/bits.h"

namespace replique {

std::uint64_t PairBlock::pairs() const {
  std::uint64_t count = 0;
  for (Vertex row = rows.begin; row < rows.end; ++row) {
    count += std::clamp(row, columns.begin, columns.end) - columns.begin;
  }
  return count;
}

void PairBlock::trim(std::span<std::uint32_t> bits) const {
  for (std::size_t strip = 0; strip < strips(); ++strip) {
    const auto first = Vertex(columns.begin + strip * kStripColumns);
    const Vertex end = std::min(first + kStripColumns, columns.end);
    std::uint32_t* words = &bits[strip * kRows];
    std::fill(words + rows.size(), words + kRows, 0);
    if (first + kStripColumns <= std::min(columns.end, rows.begin)) continue;
    for (Vertex i = 0; i < rows.size(); ++i) {
      const Vertex kept = std::clamp(rows.begin + i, first, end) - first;
      words[i] &= std::uint32_t((std::uint64_t{1} << kept) - 1);
    }
  }
}

void PairBlock::invert(std::span<std::uint32_t> bits) const {
  for (std::uint32_t& word : bits) word = ~word;
  trim(bits);
}

ListedBlock::ListedBlock(PairBlock block, std::span<const std::uint32_t> bits, std::uint64_t count,
                         bool listsEdges)
    : block_(block), listsEdges_(listsEdges) {
  if (count == 0) return;
  gaps_ = Buffer<std::uint16_t>(count + bits.size() * PairBlock::kStripColumns / kLongGap);
  std::uint16_t* next = gaps_.data();
  std::uint32_t last = 0;
  for (std::size_t i = 0; i < bits.size(); i += 2) {
    forEachBit(bits[i] | std::uint64_t{bits[i + 1]} << 32, i / 2, [&](std::uint32_t position) {
      for (; position - last >= kLongGap; last += kLongGap) *next++ = kLongGap;
      *next++ = std::uint16_t(position - std::exchange(last, position));
    });
  }
  gapCount_ = next - gaps_.data();
}

Buffer<std::uint32_t> ListedBlock::bits() const {
  Buffer<std::uint32_t> bits(block_.words());
  forEachPosition([&](std::size_t position) { bits[position / 32] |= 1U << (position % 32); });
  return bits;
}

}  // namespace replique
