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

}  // namespace replique
