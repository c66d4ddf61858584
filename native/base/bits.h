#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

// Sets of small numbers as bits: number v is bit v % 64 of word v / 64. The kernels cannot share
// these, for the reason that kernels/dispatch.h gives.
namespace replique {

inline bool hasBit(const std::uint64_t* set, std::size_t v) { return set[v / 64] >> (v % 64) & 1; }
inline void setBit(std::uint64_t* set, std::size_t v) {
  set[v / 64] |= std::uint64_t{1} << (v % 64);
}
inline void clearBit(std::uint64_t* set, std::size_t v) {
  set[v / 64] &= ~(std::uint64_t{1} << (v % 64));
}

inline bool isSubset(const std::uint64_t* part, const std::uint64_t* whole, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) {
    if (part[i] & ~whole[i]) return false;
  }
  return true;
}

// Visits, ascending, the members that `word` holds as word number `index` of a set.
template <typename Word, typename Visit>
void forEachBit(Word word, std::size_t index, const Visit& visit) {
  const auto first = std::uint32_t(index * 8 * sizeof(Word));
  for (; word; word &= word - 1) visit(first + std::uint32_t(std::countr_zero(word)));
}

// Visits the members of a whole set, ascending.
template <typename Visit>
void forEachBit(std::span<const std::uint64_t> set, const Visit& visit) {
  for (std::size_t i = 0; i < set.size(); ++i) forEachBit(set[i], i, visit);
}

}  // namespace replique
