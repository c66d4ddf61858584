#pragma once

#include "kernels/colouring/transposing.h"

namespace replique {
namespace {

// Colours several sets of the same graph at once, one in each lane of a vector.
//
// To grow one class after another, lowest vertices first, gives each vertex the first colour that
// no earlier neighbour has. Done that way round, every set takes the same steps and nothing depends
// on a guess of the CPU. A lane of type `Colours` has a bit for each colour, and further passes
// colour the vertices for which those were too few.
template <typename Simd, typename Colours>
class FirstFit {
 public:
  using Words = typename Simd::Vector;
  static constexpr std::size_t kLanes = sizeof(Words) / sizeof(Colours);
  static constexpr std::size_t kColours = 8 * sizeof(Colours);

  FirstFit(const BitRows& rows, void* scratch)
      : rows_(rows.bits), words_(rows.words), planes_(static_cast<Words*>(scratch)) {}

  // The sets are `stride` words apart, and have no vertex from `end` on.
  [[gnu::noinline]] void colour(const Word* sets, std::size_t stride, std::size_t count,
                                std::size_t end, std::size_t colours) {
    Lanes left[kMaxSiblingWords * kLanesPerWord];
    for (std::size_t piece = 0; piece < words_ * kLanesPerWord; ++piece) left[piece] = Lanes{};
    for (std::size_t piece = 0; piece * kColours < end; ++piece) {
      for (std::size_t lane = 0; lane < count; ++lane) {
        left[piece][lane] = pieceOf<Colours>(sets + lane * stride, piece);
      }
    }
    for (std::size_t first = 0; first < colours; first += kColours) {
      Words* plane = planeOf(first);
      std::size_t begin = 0;
      while (begin < end && isEmpty(blockOf(left, begin))) begin += kBlock;
      pass(left, begin, end, plane);
      for (std::size_t i = begin / 64; i * 64 < end; ++i) transposeBits(plane + i * 64);
    }
  }

  // Calls visit(colour, i, members) for word i of each class of a set. The rows have W words.
  template <std::size_t W, typename Visit>
  void forEachClass(std::size_t lane, std::size_t colours, const Visit& visit) const {
    for (std::size_t first = 0; first < colours; first += kColours) {
      const Words* classes = planeOf(first) + lane % kLanesPerWord * kColours;
      const std::size_t count = colours - first < kColours ? colours - first : kColours;
      for (std::size_t c = 0; c < count; ++c) {
        for (std::size_t i = 0; i < W; ++i) {
          visit(first + c, i, pieceOf<Word>(classes + i * 64 + c, lane / kLanesPerWord));
        }
      }
    }
  }

 private:
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute of an alias of a dependent type.
  typedef Colours Lanes __attribute__((vector_size(sizeof(Words))));
  static constexpr std::size_t kLanesPerWord = 64 / kColours;
  // Vertices are coloured in blocks of four groups. A group's table has the colours of each subset
  // of its vertices, so four lookups tell a later vertex what its neighbours in the block took.
  static constexpr std::size_t kGroup = 4;
  static constexpr std::size_t kGroups = 4;
  static constexpr std::size_t kBlock = kGroups * kGroup;
  static constexpr unsigned kWholeGroup = (1 << kGroup) - 1;
  using Table = Words[1 << kGroup];

  template <typename Piece>
  static Piece pieceOf(const void* pieces, std::size_t index) {
    Piece piece;
    __builtin_memcpy(&piece, static_cast<const char*>(pieces) + index * sizeof piece, sizeof piece);
    return piece;
  }
  static bool isEmpty(Lanes lanes) {
    return Simd::zeroLanes(Words(lanes)) == (Word{1} << sizeof(Words) / sizeof(Word)) - 1;
  }
  static Lanes blockOf(const Lanes* sets, std::size_t block) {
    return (sets[block / kColours] >> (block % kColours)) & Colours((1 << kBlock) - 1);
  }
  unsigned neighboursIn(std::size_t block, std::size_t v) const {
    return pieceOf<std::uint16_t>(rows_ + v * words_, block / kBlock);
  }

  // A pass leaves a vector for each vertex, with its colour in each lane. Once transposed, each 64
  // of those hold a word of each class of each lane.
  Words* planeOf(std::size_t colour) const { return planes_ + colour / kColours * words_ * 64; }

  // Until a vertex has its colour, `plane` has the colours that it cannot take. Those that get one
  // are removed from `left`.
  void pass(Lanes* left, std::size_t begin, std::size_t end, Words* __restrict plane) const {
    for (std::size_t block = 0; block < words_ * 64; block += kBlock) {
      const Lanes present = blockOf(left, block);
      const bool coloured = block >= begin && block < end;
#pragma GCC unroll 16
      for (std::size_t i = 0; i < kBlock; ++i) {
        plane[block + i] = coloured ? Words(((present >> i) & 1) - 1) : Words{};
      }
    }
    Table tables[kGroups];
    for (std::size_t block = begin; block < end; block += kBlock) {
      const Lanes coloured = colourBlock(block, end, plane, tables);
      left[block / kColours] ^= coloured << (block % kColours);
      for (std::size_t v = block + kBlock; v < end; ++v) {
        plane[v] |= lookUp(tables, kGroups, neighboursIn(block, v));
      }
    }
  }

  static Words lookUp(const Table* tables, std::size_t groups, unsigned vertices) {
    Words colours{};
    for (std::size_t group = 0; group < groups; ++group) {
      colours |= tables[group][vertices >> (group * kGroup) & kWholeGroup];
    }
    return colours;
  }

  // Fills the block's tables, and returns its vertices that got a colour.
  [[gnu::always_inline]] Lanes colourBlock(std::size_t block, std::size_t end,
                                           Words* __restrict plane, Table* tables) const {
    Lanes coloured{};
#pragma GCC unroll 4
    for (std::size_t group = 0; group < kGroups; ++group) {
      Words* table = tables[group];
      table[0] = Words{};
#pragma GCC unroll 4
      for (std::size_t member = 0; member < kGroup; ++member) {
        const std::size_t place = group * kGroup + member;
        // A vertex past the end has no row, but it is in no set, so any row will do.
        const unsigned neighbours = neighboursIn(block, block + place < end ? block + place : 0);
        Words taken = plane[block + place] | lookUp(tables, group, neighbours);
        for (std::size_t other = 0; other < member; ++other) {
          taken |= table[1 << other] & -Word(neighbours >> (group * kGroup + other) & 1);
        }
        const Lanes colour = ~Lanes(taken) & (Lanes(taken) + 1);
        plane[block + place] = Words(colour);
        coloured |= Lanes(colour != 0) & Colours(1 << place);
        const std::size_t subsets = std::size_t{1} << member;
        for (std::size_t i = 0; i < subsets; ++i) table[subsets + i] = table[i] | Words(colour);
      }
    }
    return coloured;
  }

  const Word* rows_;
  std::size_t words_;
  Words* planes_;
};

}  // namespace
}  // namespace replique
