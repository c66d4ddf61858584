#pragma once

#include "base/bits.h"
#include "graph/graph.h"

// The lower triangle of a graph's matrix, which has each edge once.
namespace replique::formats {

// Leaves in `row` the neighbours of v below v, and returns the words that hold them.
inline std::span<std::uint64_t> lowerRow(const Graph& graph, Vertex v,
                                         std::vector<std::uint64_t>& row) {
  row.resize(ceilDiv(graph.order(), 64));
  graph.copyRow(v, row.data());
  row[v / 64] &= (std::uint64_t{1} << (v % 64)) - 1;
  return {row.data(), v / 64 + 1};
}

void forEachLowerNeighbour(const Graph& graph, Vertex v, std::vector<std::uint64_t>& row,
                           const auto& visit) {
  if (graph.layout() != Layout::Sparse) return forEachBit(lowerRow(graph, v, row), visit);
  for (const Vertex u : graph.lists()[v]) {
    if (u < v) visit(u);
  }
}

// In binary DIMACS row v takes v / 8 + 1 bytes, with the first column of each in its top bit. This
// is where a row starts; for the order, the length of the body.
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
