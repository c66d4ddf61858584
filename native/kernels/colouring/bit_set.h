#pragma once

#include "kernels/colouring/colouring.h"

// This header and those that build on it are compiled once for each instruction set.
namespace replique {
namespace {

using Word = std::uint64_t;

inline unsigned lowestBit(Word word) { return unsigned(__builtin_ctzll(word)); }
inline unsigned highestBit(Word word) { return 63 - unsigned(__builtin_clzll(word)); }
inline unsigned countBits(Word word) { return unsigned(__builtin_popcountll(word)); }

// A set of W words, which then lives in registers, or with W = 0 of any width.
template <std::size_t W>
class BitSet {
 public:
  BitSet(const Word* from, std::size_t words) : words_(words) { assign(from); }
  BitSet(const BitSet&) = delete;

  std::size_t words() const { return W ? W : words_; }
  const Word* data() const { return bits_; }
  Word& operator[](std::size_t i) { return bits_[i]; }
  Word operator[](std::size_t i) const { return bits_[i]; }

  void assign(const Word* from) {
    for (std::size_t i = 0; i < words(); ++i) bits_[i] = from[i];
  }
  void store(Word* to) const {
    for (std::size_t i = 0; i < words(); ++i) to[i] = bits_[i];
  }
  void keep(const Word* other) {
    for (std::size_t i = 0; i < words(); ++i) bits_[i] &= other[i];
  }
  // Leaves the words before `first` alone.
  void drop(const Word* other, std::size_t first) {
    for (std::size_t i = first; i < words(); ++i) bits_[i] &= ~other[i];
  }
  bool any() const {
    Word all = 0;
    for (std::size_t i = 0; i < words(); ++i) all |= bits_[i];
    return all != 0;
  }
  unsigned count() const {
    unsigned total = 0;
    for (std::size_t i = 0; i < words(); ++i) total += countBits(bits_[i]);
    return total;
  }

 private:
  std::size_t words_;
  Word bits_[W ? W : kMaxColouredOrder / 64];
};

}  // namespace
}  // namespace replique
