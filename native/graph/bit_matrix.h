#pragma once

#include <cstdint>
#include <span>

#include "base/control.h"
#include "base/memory.h"
#include "graph/vertex.h"

namespace replique {

// A square matrix of bits, tiled for the payoff product. A tile is one cache line: a 32-bit word of
// each of 16 rows. A band is the tiles of those 16 rows, left to right. Padding bits are zero.
// Threads may write different rows at once, best a band each.
class BitMatrix {
 public:
  static constexpr std::size_t kBandRows = 16;

  explicit BitMatrix(Vertex order);
  static std::uint64_t bytesFor(Vertex order);

  Vertex order() const { return order_; }
  std::size_t bytes() const { return words_.bytes(); }
  // 32-bit words in a row; always even.
  std::size_t rowWords() const { return rowWords_; }
  // Words from one band to the next.
  std::size_t bandStride() const { return bandStride_; }
  const std::uint32_t* data() const { return words_.data(); }

  std::uint32_t& word(Vertex row, std::size_t index) { return words_[position(row, index)]; }
  const std::uint32_t& word(Vertex row, std::size_t index) const {
    return words_[position(row, index)];
  }
  bool test(Vertex row, Vertex column) const { return word(row, column / 32) >> (column % 32) & 1; }
  void set(Vertex row, Vertex column) { word(row, column / 32) |= 1U << (column % 32); }

  // To and from a plain bit set of ceil(order / 64) words.
  void copyRow(Vertex row, std::uint64_t* bits) const;
  // All of them, end to end.
  void copyRows(std::uint64_t* bits) const;
  void storeRow(Vertex row, const std::uint64_t* bits);

  // Sets (j, i) wherever (i, j) is set, and clears the diagonal.
  void symmetrise(const Control& control);

  // The number of set bits in each row.
  Buffer<Vertex> countRows(const Control& control) const;

  // The rows and columns `kept`, which are ascending, of a symmetric matrix with a clear diagonal.
  BitMatrix submatrix(std::span<const Vertex> kept, const Control& control) const;

  // How many rows, in whole bands, make a task of about `bits` bits.
  std::size_t rowsPerTask(std::size_t bits = std::size_t{1} << 23) const {
    return roundUp(bits / (order_ + std::size_t{1}) + 1, kBandRows);
  }

 private:
  std::size_t position(Vertex row, std::size_t index) const {
    return row / kBandRows * bandStride_ + index * kBandRows + row % kBandRows;
  }

  Vertex order_;
  std::size_t rowWords_;
  std::size_t bandStride_;
  Buffer<std::uint32_t> words_;
};

}  // namespace replique
