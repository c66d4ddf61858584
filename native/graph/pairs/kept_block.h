#pragma once

#include <mutex>
#include <vector>

#include "graph/pairs/pair_block.h"

namespace replique {

// Memory for many blocks, which is all freed together. Safe on any thread.
class BlockStore {
 public:
  std::span<std::uint16_t> claim(std::size_t count);
  void clear();

 private:
  std::mutex mutex_;
  std::vector<Buffer<std::uint16_t>> chunks_;
  std::span<std::uint16_t> unclaimed_;
  std::size_t claimed_ = 0;
};

// A block that waits for the graph's layout to be known.
class KeptBlock {
 public:
  // A list has two bytes for each of its pairs: the gap from the bit of the one before.
  enum class Form : std::uint8_t { EdgeList, NonEdgeList, Bits };
  static Form smallestForm(const PairBlock& block, std::uint64_t edges);

  // `bits` are those of the block's `edges` edges. It may change them.
  KeptBlock(const PairBlock& block, std::span<std::uint32_t> bits, std::uint64_t edges, Form form,
            BlockStore& store);

  const PairBlock& block() const { return block_; }
  Form form() const { return form_; }
  std::uint64_t edges() const { return edges_; }
  Buffer<std::uint32_t> edgeBits() const;

  // Calls visit(row, column) for each pair in a list. Each vertex meets its partners ascending.
  template <typename Visit>
  void forEachListed(const Visit& visit) const {
    const Vertex firstRow = block_.rows.begin;
    const Vertex firstColumn = block_.columns.begin;
    forEachPosition([&](Vertex position) {
      const Vertex word = position / PairBlock::kStripColumns;
      const Vertex strip = word / PairBlock::kRows;
      const Vertex column = strip * PairBlock::kStripColumns + position % PairBlock::kStripColumns;
      visit(firstRow + word % PairBlock::kRows, firstColumn + column);
    });
  }

 private:
  // A gap of this length ends at no pair, and is how a longer gap begins.
  static constexpr std::uint16_t kLongGap = 0xffff;

  void list(std::span<const std::uint32_t> bits, std::uint64_t count, BlockStore& store);

  template <typename Visit>
  void forEachPosition(const Visit& visit) const {
    Vertex position = 0;
    for (const std::uint16_t gap : content_) {
      position += gap;
      if (gap != kLongGap) visit(position);
    }
  }

  PairBlock block_;
  std::uint64_t edges_;
  Form form_;
  std::span<std::uint16_t> content_;
};

}  // namespace replique
