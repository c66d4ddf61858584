#pragma once

#include "kernels/colouring/bit_set.h"

namespace replique {
namespace {

// Of each square of 2 * Width bits that these two rows cross, swaps the upper right quarter with
// the lower left one.
template <unsigned Width, typename Words>
[[gnu::always_inline]] inline void swapQuarters(Words& upper, Words& lower) {
  constexpr Word kMask = ~Word{0} / ((Word{1} << Width) + 1);
  const Words differing = ((upper >> Width) ^ lower) & kMask;
  lower ^= differing;
  upper ^= differing << Width;
}

// Three rounds of swaps among eight rows that are `Step` apart, which stay in registers.
template <unsigned Step, typename Words>
[[gnu::always_inline]] inline void swapAmongEight(Words* first) {
  Words rows[8];
  for (std::size_t i = 0; i < 8; ++i) rows[i] = first[i * Step];
  for (std::size_t i = 0; i < 4; ++i) swapQuarters<4 * Step>(rows[i], rows[i + 4]);
  for (std::size_t i = 0; i < 8; ++i) {
    if (i % 4 < 2) swapQuarters<2 * Step>(rows[i], rows[i + 2]);
  }
  for (std::size_t i = 0; i < 8; i += 2) swapQuarters<Step>(rows[i], rows[i + 1]);
  for (std::size_t i = 0; i < 8; ++i) first[i * Step] = rows[i];
}

// Transposes 64 words as a matrix of bits. Of vectors of words, it transposes each lane.
template <typename Words>
void transposeBits(Words* block) {
  for (std::size_t i = 0; i < 8; ++i) swapAmongEight<8>(block + i);
  for (std::size_t i = 0; i < 8; ++i) swapAmongEight<1>(block + 8 * i);
}

}  // namespace
}  // namespace replique
