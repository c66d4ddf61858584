#pragma once

#include "kernels/colouring/bit_set.h"

namespace replique {
namespace {

template <std::size_t W>
std::uint32_t countConflictsIn(const BitRows& rows, const Word* set, std::uint32_t* members,
                               std::uint32_t* conflicts) {
  const BitSet<W> all(set, rows.words);
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < all.words(); ++i) {
    for (Word rest = set[i]; rest; rest &= rest - 1) {
      const std::size_t v = i * 64 + lowestBit(rest);
      unsigned total = 0;
      for (std::size_t j = 0; j < all.words(); ++j) {
        total += countBits(all[j] & ~rows.bits[v * all.words() + j]);
      }
      members[count] = std::uint32_t(v);
      conflicts[count++] = total;
    }
  }
  return count;
}

inline std::uint32_t countConflicts(const BitRows& rows, const Word* set, std::uint32_t* members,
                                    std::uint32_t* conflicts) {
  if (rows.words == 1) return countConflictsIn<1>(rows, set, members, conflicts);
  if (rows.words == 2) return countConflictsIn<2>(rows, set, members, conflicts);
  if (rows.words == 3) return countConflictsIn<3>(rows, set, members, conflicts);
  return countConflictsIn<0>(rows, set, members, conflicts);
}

template <unsigned Width>
void swapQuadrants(Word* block) {
  constexpr Word kMask = ~Word{0} / ((Word{1} << Width) + 1);
  for (unsigned base = 0; base < 64; base += 2 * Width) {
    for (Word* low = block + base; low != block + base + Width; ++low) {
      const Word differing = ((*low >> Width) ^ low[Width]) & kMask;
      low[Width] ^= differing;
      *low ^= differing << Width;
    }
  }
  if constexpr (Width > 1) swapQuadrants<Width / 2>(block);
}

// The matrix is symmetric, so transposing 64 of its rows gives a word of every new row.
inline void gatherByTransposing(const BitRows& rows, const std::uint32_t* members,
                                std::size_t count, std::size_t begin, std::size_t end, Word* to,
                                void* scratch) {
  auto* columns = static_cast<Word*>(scratch);
  const std::size_t words = (count + 63) / 64;
  for (std::size_t first = begin; first < end; first += 64) {
    for (std::size_t i = 0; i < rows.words; ++i) {
      Word* block = columns + i * 64;
      for (std::size_t j = 0; j < 64; ++j) {
        block[j] = first + j < count ? rows.bits[members[first + j] * rows.words + i] : 0;
      }
      swapQuadrants<32>(block);
    }
    for (std::size_t j = 0; j < count; ++j) to[j * words + first / 64] = columns[members[j]];
  }
}

}  // namespace
}  // namespace replique
