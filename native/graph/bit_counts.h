#pragma once

#include <cstdint>

namespace replique {

// Written in shifts and adds so that it vectorises without a popcount instruction.
inline std::uint32_t countBitsByShifts(std::uint32_t word) {
  word -= (word >> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
  word = (word + (word >> 4)) & 0x0f0f0f0f;
  word += word >> 8;
  return (word + (word >> 16)) & 63;
}

}  // namespace replique
