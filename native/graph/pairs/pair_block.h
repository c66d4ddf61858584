#pragma once

#include <cstdint>
#include <span>

#include "base/memory.h"
#include "graph/vertex.h"

namespace replique {

struct VertexRange {
  Vertex begin;
  Vertex end;

  Vertex size() const { return end - begin; }
  bool contains(Vertex v) const { return v - begin < size(); }
  bool meets(VertexRange other) const { return begin < other.end && other.begin < end; }
};

// A rectangle of the adjacency matrix, of which only the pairs with column < row count. Its bits
// are in strips of 32 columns, and a strip has a word for each of kRows rows.
struct PairBlock {
  static constexpr Vertex kRows = 256;
  static constexpr Vertex kStripColumns = 32;

  VertexRange rows;     // at most kRows, from a multiple of it
  VertexRange columns;  // from a multiple of kRows too

  std::size_t strips() const { return ceilDiv(columns.size(), kStripColumns); }
  std::size_t words() const { return strips() * kRows; }
  std::uint64_t pairs() const;
  std::uint32_t* stripAt(Vertex column, std::uint32_t* bits) const {
    return bits + std::size_t{column - columns.begin} / kStripColumns * kRows;
  }

  // Clears the bits that stand for no pair.
  void trim(std::span<std::uint32_t> bits) const;
  // Exchanges edges and non-edges.
  void invert(std::span<std::uint32_t> bits) const;
};

// A block's edges or its non-edges, in two bytes each: the gaps between their bits.
class ListedBlock {
 public:
  // Lists the `count` bits that are set.
  ListedBlock(PairBlock block, std::span<const std::uint32_t> bits, std::uint64_t count,
              bool listsEdges);

  const PairBlock& block() const { return block_; }
  bool listsEdges() const { return listsEdges_; }
  // The listed pairs as bits.
  Buffer<std::uint32_t> bits() const;

  // Calls visit(row, column). Each vertex meets its partners in ascending order.
  template <typename Visit>
  void forEachPair(const Visit& visit) const {
    forEachPosition([&](std::size_t position) {
      const std::size_t word = position / PairBlock::kStripColumns;
      const std::size_t strip = word / PairBlock::kRows;
      const std::size_t column =
          strip * PairBlock::kStripColumns + position % PairBlock::kStripColumns;
      visit(Vertex(block_.rows.begin + word % PairBlock::kRows),
            Vertex(block_.columns.begin + column));
    });
  }

 private:
  // A gap of this length ends at no pair, and is how a longer gap begins.
  static constexpr std::uint16_t kLongGap = 0xffff;

  template <typename Visit>
  void forEachPosition(const Visit& visit) const {
    std::size_t position = 0;
    for (std::size_t i = 0; i < gapCount_; ++i) {
      position += gaps_[i];
      if (gaps_[i] != kLongGap) visit(position);
    }
  }

  PairBlock block_;
  bool listsEdges_;
  Buffer<std::uint16_t> gaps_;
  std::size_t gapCount_ = 0;
};

}  // namespace replique
