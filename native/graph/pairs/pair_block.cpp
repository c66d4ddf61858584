#include "graph/pairs/pair_block.h"

#include <algorithm>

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

}  // namespace replique
