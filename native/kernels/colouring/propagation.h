#pragma once

#include "kernels/colouring/bit_set.h"
#include "kernels/colouring/scratch.h"

namespace replique {
namespace {

// Unit propagation over colour classes, read as the soft clauses of a MaxSAT problem (Li and Quan,
// 2010). `Simd` has a vector type of words, and a mask of the lanes that are zero.
template <typename Simd, std::size_t W>
class Propagation {
 public:
  // A set of classes is a bit set of this many words.
  static constexpr std::size_t kChunks = W == 1 || W == 2 ? 1 : W ? 2 : kMaxClasses / 64;
  static constexpr std::size_t kCapacity = kChunks * 64;

  Propagation(const BitRows& rows, void* scratch)
      : rows_(rows.bits),
        words_(rows.words),
        trail_(static_cast<ColouringScratch*>(scratch)->trail),
        classes_(reinterpret_cast<Word*>(static_cast<ColouringScratch*>(scratch) + 1)),
        snapshots_(classes_ + words() * kClassStride) {}

  std::size_t words() const { return W ? W : words_; }
  const Word* row(std::size_t v) const { return rows_ + v * words(); }
  Weight* residuals() const {
    return reinterpret_cast<Weight*>(snapshots_ + words() * kClassStride);
  }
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

  // Looks for classes among `open` such that no clique with v meets them all, and adds them to
  // `reason`.
  bool refute(std::size_t v, const Word* open, Word* reason) {
    BitSet<W> alive(row(v), words());
    Word pending[kChunks];
    for (std::size_t chunk = 0; chunk < kChunks; ++chunk) pending[chunk] = open[chunk];
    for (std::size_t depth = 0, before = 1; depth != before;) {
      before = depth;
      for (std::size_t chunk = 0; chunk < kChunks; ++chunk) {
        if (!pending[chunk]) continue;
        Word empty = 0;
        Word units = scan(chunk, alive, empty) & pending[chunk];
        empty &= pending[chunk];
        pending[chunk] &= ~units;
        for (units = empty ? empty : units; units; units &= units - 1) {
          const std::size_t index = chunk * 64 + lowestBit(units);
          alive.store(snapshots_ + depth * words());
          const std::size_t forced = survivor(index, alive);
          if (forced == kNone) {
            trace(index, depth, reason);
            return true;
          }
          trail_[depth++] = std::uint32_t(index);
          alive.keep(row(forced));
          work_ += 2 + words();
        }
      }
    }
    return false;
  }

 private:
  using Vector = typename Simd::Vector;
  static constexpr std::size_t kLanes = sizeof(Vector) * 8 / 64;
  static constexpr std::size_t kNone = ~std::size_t{0};

  // Gives the classes of a chunk with at most one vertex alive, and those with none.
  Word scan(std::size_t chunk, const BitSet<W>& alive, Word& empty) {
    const std::size_t count = count_ - chunk * 64 < 64 ? count_ - chunk * 64 : 64;
    work_ += 6 + count * words() / 16;
    Word units = 0;
    for (std::size_t lane = 0; lane < count; lane += kLanes) {
      Vector once{};
      Vector twice{};
      for (std::size_t i = 0; i < words(); ++i) {
        Vector members;
        __builtin_memcpy(&members, classes_ + i * kClassStride + chunk * 64 + lane, sizeof members);
        members &= alive[i];
        twice |= once & members;
        once |= members;
      }
      empty |= Simd::zeroLanes(once) << lane;
      units |= Simd::zeroLanes(twice | (once & (once - 1))) << lane;
    }
    return units;
  }

  // The one vertex of a class that is alive, if any is.
  std::size_t survivor(std::size_t index, const BitSet<W>& alive) const {
    Word found = 0;
    std::size_t base = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      const Word members = classes_[i * kClassStride + index] & alive[i];
      found |= members;
      base += (members != 0) * i;
    }
    return found ? base * 64 + lowestBit(found) : kNone;
  }

  // Walks back from an emptied class, keeping only the steps that helped to empty it.
  void trace(std::size_t emptied, std::size_t depth, Word* reason) {
    BitSet<W> needed(snapshots_, words());
    for (std::size_t i = 0; i < words(); ++i) needed[i] = classes_[i * kClassStride + emptied];
    reason[kChunks == 1 ? 0 : emptied / 64] |= Word{1} << (emptied % 64);
    while (depth-- > 0) {
      const Word* before = snapshots_ + depth * words();
      Word killed = 0;
      for (std::size_t i = 0; i < words(); ++i) {
        killed |= needed[i] & before[i] & ~before[words() + i];
      }
      const Word helped = -Word(killed != 0);
      const std::size_t index = trail_[depth];
      for (std::size_t i = 0; i < words(); ++i) {
        needed[i] |= classes_[i * kClassStride + index] & helped;
      }
      reason[kChunks == 1 ? 0 : index / 64] |= (helped & 1) << (index % 64);
    }
  }

  const Word* rows_;
  std::size_t words_;
  std::uint32_t* trail_;
  Word* classes_;    // word i of class c is at i * kClassStride + c
  Word* snapshots_;  // the vertices alive before each step
  std::size_t count_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace
}  // namespace replique
