#include "graph/pairs/kept_block.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace replique {

std::span<std::uint16_t> BlockStore::claim(std::size_t count) {
  // Chunks grow with the store, so that at most about this share of it is unused.
  constexpr std::size_t kSpareShare = 4;
  const std::lock_guard lock(mutex_);
  if (count > unclaimed_.size()) unclaimed_ = chunks_.emplace_back(count + claimed_ / kSpareShare);
  claimed_ += count;
  return std::exchange(unclaimed_, unclaimed_.subspan(count)).first(count);
}

void BlockStore::clear() {
  chunks_.clear();
  unclaimed_ = {};
}

KeptBlock::Form KeptBlock::smallestForm(const PairBlock& block, std::uint64_t edges) {
  const std::uint64_t nonEdges = block.pairs() - edges;
  const std::uint64_t listBytes = std::min(edges, nonEdges) * sizeof(std::uint16_t);
  if (listBytes > block.words() * sizeof(std::uint32_t)) return Form::Bits;
  return edges <= nonEdges ? Form::EdgeList : Form::NonEdgeList;
}

KeptBlock::KeptBlock(const PairBlock& block, std::span<std::uint32_t> bits, std::uint64_t edges,
                     Form form, BlockStore& store)
    : block_(block), edges_(edges), form_(form) {
  if (form == Form::Bits) {
    content_ = store.claim(bits.size_bytes() / sizeof(std::uint16_t));
    std::memcpy(content_.data(), bits.data(), bits.size_bytes());
  } else if (form == Form::EdgeList) {
    list(bits, edges, store);
  } else {
    block.invert(bits);
    list(bits, block.pairs() - edges, store);
  }
}

void KeptBlock::list(std::span<const std::uint32_t> bits, std::uint64_t count, BlockStore& store) {
  if (count == 0) return;
  const std::size_t mostLongGaps = bits.size() * PairBlock::kStripColumns / kLongGap;
  const std::span<std::uint16_t> room = store.claim(count + mostLongGaps);
  // A loop over each word's bits would mispredict its end at every other word. So the words that
  // have any are gathered first, and one loop then steps through them by arithmetic.
  Buffer<std::uint32_t> places(std::min<std::size_t>(count, bits.size() / 2) + 2);
  const auto wordAt = [&](std::size_t i) {
    return bits[2 * i] | std::uint64_t{bits[2 * i + 1]} << 32;
  };
  for (std::uint32_t i = 0, found = 0; i < bits.size() / 2; ++i) {
    places[found] = i;
    found += wordAt(i) != 0;
  }
  std::uint16_t* next = room.data();
  const std::uint32_t* place = places.data();
  std::uint64_t word = wordAt(*place);
  for (std::uint32_t last = 0; count > 0; --count) {
    const std::uint32_t position = *place * 64 + std::countr_zero(word);
    for (; position - last >= kLongGap; last += kLongGap) *next++ = kLongGap;
    *next++ = std::uint16_t(position - std::exchange(last, position));
    word &= word - 1;
    const bool isSpent = word == 0;
    word |= wordAt(place[1]) & -std::uint64_t(isSpent);
    place += isSpent;
  }
  content_ = {room.data(), next};
}

Buffer<std::uint32_t> KeptBlock::edgeBits() const {
  Buffer<std::uint32_t> bits(block_.words());
  if (form_ == Form::Bits) {
    std::memcpy(bits.data(), content_.data(), bits.bytes());
    return bits;
  }
  forEachPosition([&](Vertex position) { bits[position / 32] |= 1U << (position % 32); });
  if (form_ == Form::NonEdgeList) block_.invert(bits);
  return bits;
}

}  // namespace replique
