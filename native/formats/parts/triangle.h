#pragma once

#include <cstdint>

#include "graph/vertex.h"

// The body of a binary DIMACS file: the lower triangle, with row v in v / 8 + 1 bytes and the
// first column of each byte in its top bit.
namespace replique::formats {

// Where a row starts; for the order, the length of the body.
constexpr std::uint64_t triangleOffset(std::uint64_t row) {
  const std::uint64_t groups = row / 8;
  return 4 * groups * (groups + 1) + row % 8 * (groups + 1);
}

// The end of a batch of rows from `first`: a few megabytes, in whole bands of the bit matrix.
constexpr Vertex triangleBatchEnd(Vertex first, Vertex order) {
  Vertex end = first;
  while (end < order && triangleOffset(end) - triangleOffset(first) < (4 << 20)) end += 16;
  return end < order ? end : order;
}

constexpr std::uint64_t reverseBitsOfBytes(std::uint64_t word) {
  word = (word >> 1 & 0x5555555555555555) | (word & 0x5555555555555555) << 1;
  word = (word >> 2 & 0x3333333333333333) | (word & 0x3333333333333333) << 2;
  return (word >> 4 & 0x0f0f0f0f0f0f0f0f) | (word & 0x0f0f0f0f0f0f0f0f) << 4;
}

}  // namespace replique::formats
