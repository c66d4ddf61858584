#pragma once

#include "kernels/colouring/bit_set.h"
#include "kernels/colouring/scratch.h"

namespace replique {
namespace {

// The words of a set of classes: rows of more words may have more classes.
constexpr std::size_t chunksFor(std::size_t fixedWords) {
  if (fixedWords == 0) return kMaxClasses / 64;
  return fixedWords <= 2 ? 1 : 2;
}

// Unit propagation over colour classes, read as the soft clauses of a MaxSAT problem (Li and Quan,
// 2010). `Simd` has a vector type of words, and a mask of the lanes that are zero.
template <typename Simd, std::size_t W, std::size_t Chunks = chunksFor(W)>
class Propagation {
 public:
  static constexpr std::size_t kWords = W;
  // A set of classes is a bit set of this many words.
  static constexpr std::size_t kChunks = Chunks;
  static constexpr std::size_t kCapacity = kChunks * 64;

  Propagation(const BitRows& rows, void* scratch)
      : rows_(rows.bits),
        words_(rows.words),
        trail_(static_cast<ColouringScratch*>(scratch)->trail),
        classes_(reinterpret_cast<Word*>(static_cast<ColouringScratch*>(scratch) + 1)),
        removed_(classes_ + words() * kClassStride) {}

  std::size_t words() const { return W ? W : words_; }
  const Word* row(std::size_t v) const { return rows_ + v * words(); }
  Weight* residuals() const { return reinterpret_cast<Weight*>(removed_ + words() * kClassStride); }
  std::uint64_t work() const { return work_; }

  // Past the capacity, a class takes the place of the oldest.
  Word& classWord(std::size_t index, std::size_t word) {
    return classes_[word * kClassStride + index % kCapacity];
  }
  void openAll(std::size_t count, Word* open) {
    count_ = count < kCapacity ? count : kCapacity;
    for (std::size_t chunk = 0; chunk < kChunks; ++chunk) {
      const std::size_t left = count_ > chunk * 64 ? count_ - chunk * 64 : 0;
      open[chunk] = left >= 64 ? ~Word{0} : (Word{1} << left) - 1;
    }
  }

  // A vertex, and the classes in which it has one neighbour at most.
  struct Start {
    std::size_t vertex;
    Word units[kChunks];
  };
  Start start(std::size_t v) {
    Start start{v, {}};
    const BitSet<W> alive(row(v), words());
    Word empty = 0;
    for (std::size_t chunk = 0; chunk == 0 || (chunk < kChunks && chunk * 64 < count_); ++chunk) {
      start.units[chunk] = scan(chunk, alive, empty);
    }
    return start;
  }

  // Looks for classes among `open` such that no clique with the vertex meets them all. It adds them
  // to `reason`, unless that is null.
  [[gnu::always_inline]] bool refute(const Start& start, const Word* open, Word* reason) {
    BitSet<W> alive(row(start.vertex), words());
    Word pending[kChunks];
    Word units[kChunks];
    for (std::size_t chunk = 0; chunk < kChunks; ++chunk) {
      pending[chunk] = open[chunk];
      units[chunk] = start.units[chunk] & open[chunk];
    }
    for (std::size_t depth = 0;;) {
      const std::size_t before = depth;
      // The survivors are read from this copy, so that no step waits for the one before.
      const BitSet<W> scanned(alive.data(), words());
      for (std::size_t chunk = 0; chunk < kChunks; ++chunk) {
        pending[chunk] &= ~units[chunk];
        for (Word rest = units[chunk]; rest; rest &= rest - 1) {
          const std::size_t index = chunk * 64 + lowestBit(rest);
          if (!meets(index, alive)) return trace(index, depth, reason);
          const Word* neighbours = row(survivor(index, scanned));
          for (std::size_t i = 0; i < words(); ++i) {
            removed_[depth * words() + i] = alive[i] & ~neighbours[i];
            alive[i] &= neighbours[i];
          }
          trail_[depth++] = std::uint32_t(index);
          work_ += 2 + words();
        }
      }
      if (depth == before) return false;
      for (std::size_t chunk = 0; chunk < kChunks; ++chunk) {
        Word empty = 0;
        units[chunk] =
            kChunks == 1 || pending[chunk] ? scan(chunk, alive, empty) & pending[chunk] : 0;
        empty &= pending[chunk];
        if (empty) return trace(chunk * 64 + lowestBit(empty), depth, reason);
      }
    }
  }

 private:
  using Vector = typename Simd::Vector;
  static constexpr std::size_t kLanes = sizeof(Vector) * 8 / 64;

  // Gives the classes of a chunk with at most one vertex alive, and those with none.
  Word scan(std::size_t chunk, const BitSet<W>& alive, Word& empty) {
    const std::size_t count = count_ - chunk * 64 < 64 ? count_ - chunk * 64 : 64;
    work_ += 6 + count * words() / 16;
    Word units = 0;
    for (std::size_t lane = 0; lane < count; lane += kLanes) {
      Vector once{};
      Vector twice{};
      for (std::size_t i = 0; i < words(); ++i) {
        Vector common;
        __builtin_memcpy(&common, classes_ + i * kClassStride + chunk * 64 + lane, sizeof common);
        common &= alive[i];
        twice |= once & common;
        once |= common;
      }
      empty |= Simd::zeroLanes(once) << lane;
      units |= Simd::zeroLanes(twice | (once & (once - 1))) << lane;
    }
    return units;
  }

  Word members(std::size_t index, std::size_t word) const {
    return classes_[word * kClassStride + index];
  }

  bool meets(std::size_t index, const BitSet<W>& alive) const {
    Word common = 0;
    for (std::size_t i = 0; i < words(); ++i) common |= members(index, i) & alive[i];
    return common != 0;
  }

  // The one vertex of a class that is alive.
  std::size_t survivor(std::size_t index, const BitSet<W>& alive) const {
    Word found = 0;
    std::size_t base = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      const Word common = members(index, i) & alive[i];
      found |= common;
      base += (common != 0) * i;
    }
    return base * 64 + lowestBit(found);
  }

  // Walks back from an emptied class, keeping only the steps that helped to empty it. Gives true.
  [[gnu::always_inline]] bool trace(std::size_t emptied, std::size_t depth, Word* reason) const {
    if (!reason) return true;
    BitSet<W> needed(removed_, words());
    for (std::size_t i = 0; i < words(); ++i) needed[i] = members(emptied, i);
    Word found[kChunks] = {};
    found[kChunks == 1 ? 0 : emptied / 64] = Word{1} << (emptied % 64);
    while (depth-- > 0) {
      Word lost = 0;
      for (std::size_t i = 0; i < words(); ++i) lost |= needed[i] & removed_[depth * words() + i];
      const Word helped = -Word(lost != 0);
      const std::size_t index = trail_[depth];
      for (std::size_t i = 0; i < words(); ++i) needed[i] |= members(index, i) & helped;
      found[kChunks == 1 ? 0 : index / 64] |= (helped & 1) << (index % 64);
    }
    for (std::size_t chunk = 0; chunk < kChunks; ++chunk) reason[chunk] |= found[chunk];
    return true;
  }

  const Word* rows_;
  std::size_t words_;
  std::uint32_t* trail_;
  Word* classes_;  // word i of class c is at i * kClassStride + c
  Word* removed_;  // the vertices that each step ruled out
  std::size_t count_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace
}  // namespace replique
