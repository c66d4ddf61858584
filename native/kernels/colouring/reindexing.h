#pragma once

#include "kernels/colouring/transposing.h"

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
  if (rows.words == 4) return countConflictsIn<4>(rows, set, members, conflicts);
  return countConflictsIn<0>(rows, set, members, conflicts);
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
      transposeBits(block);
    }
    for (std::size_t j = 0; j < count; ++j) to[j * words + first / 64] = columns[members[j]];
  }
}

}  // namespace
}  // namespace replique
