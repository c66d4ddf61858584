#pragma once

#include "kernels/groups/kernels.h"

// Rosin's unweighted local search for constraint problems (2014). A step takes a random clash, and
// moves one of its two groups to the vertex with the fewest conflicts, even if that is worse. The
// group that has waited longer goes first, which keeps the walk from undoing its last steps.
namespace replique {
namespace {

using Word = std::uint64_t;

// The least count in a group, and the set of its vertices that have it.
struct Lowest {
  unsigned count;
  Word places;
};

// For instruction sets that have no masks of bytes.
struct PlainBytes {
  // Byte i of the result is bit i.
  static Word spread(Word bits) {
    const Word picked = (bits & 0xff) * 0x0101010101010101 & 0x8040201008040201;
    return (picked + 0x7f7f7f7f7f7f7f7f) >> 7 & 0x0101010101010101;
  }
  // Adds one row's word to 64 counts, and takes another's off. No count carries into the next.
  static void recount(std::uint8_t* counts, Word added, Word removed) {
    for (unsigned first = 0; first < 64; first += 8) {
      Word eight = 0;
      __builtin_memcpy(&eight, counts + first, sizeof eight);
      eight += spread(added >> first) - spread(removed >> first);
      __builtin_memcpy(counts + first, &eight, sizeof eight);
    }
  }
  static Lowest lowest(const std::uint8_t* counts, unsigned size) {
    std::uint8_t least = 0xff;
    for (unsigned i = 0; i < size; ++i) least = counts[i] < least ? counts[i] : least;
    Word places = 0;
    for (unsigned i = 0; i < size; ++i) places |= Word(counts[i] == least) << i;
    return {least, places};
  }
  // A bit for each word in which the sets meet.
  static Word meeting(const Word* a, const Word* b, std::size_t words) {
    Word met = 0;
    for (std::size_t i = 0; i < words; ++i) met |= Word((a[i] & b[i]) != 0) << i;
    return met;
  }
  // Keeps those without the group, in their order, and returns their number.
  static std::uint32_t dropClashes(Clash* clashes, std::uint32_t count, unsigned group) {
    std::uint32_t kept = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      const Clash clash = clashes[i];
      clashes[kept] = clash;
      kept += unsigned(clash.first != group) & unsigned(clash.second != group);
    }
    return kept;
  }
  static unsigned nthBit(Word bits, unsigned n) {
    for (; n > 0; --n) bits &= bits - 1;
    return unsigned(__builtin_ctzll(bits));
  }
};

template <typename Simd>
class GroupWalk {
 public:
  GroupWalk(const GroupGraph& graph, GroupChoice& choice)
      : graph_(graph), choice_(choice), counts_(choice.counts), random_(choice.random) {}

  void run(std::uint64_t until, std::uint32_t few) {
    do {
      step();
    } while (choice_.clashCount > few && choice_.steps < until);
    choice_.random = random_;
  }

 private:
  // Knuth's linear congruential generator, of which only the high bits are used.
  unsigned below(unsigned bound) {
    random_ = random_ * 6364136223846793005 + 1442695040888963407;
    return unsigned((random_ >> 32) * bound >> 32);
  }

  struct Move {
    unsigned group;
    int change;  // in the number of clashes
    Word places;
  };

  Move bestMove(unsigned group) const {
    const std::uint32_t start = graph_.starts[group];
    const Lowest lowest = Simd::lowest(counts_ + start, graph_.starts[group + 1] - start);
    const int now = counts_[choice_.choices[group]] - kChosenMark;
    return {group, int(lowest.count) - now, lowest.places};
  }

  void step() {
    const Clash clash = choice_.clashes[below(choice_.clashCount)];
    const bool firstIsOlder = choice_.changedAt[clash.first] <= choice_.changedAt[clash.second];
    const unsigned newer = firstIsOlder ? clash.second : clash.first;
    Move move = bestMove(firstIsOlder ? clash.first : clash.second);
    if (move.change > 0 && choice_.changedAt[newer] != choice_.steps) {
      const Move other = bestMove(newer);
      const unsigned mine = unsigned(__builtin_popcountll(move.places));
      const unsigned theirs = unsigned(__builtin_popcountll(other.places));
      const bool winsTie = below(mine + theirs) < theirs;
      if (other.change < move.change + int(winsTie)) move = other;
    }
    const unsigned ties = unsigned(__builtin_popcountll(move.places));
    choose(move.group, graph_.starts[move.group] + Simd::nthBit(move.places, below(ties)));
  }

  void choose(unsigned group, std::uint32_t v) {
    const std::uint32_t old = choice_.choices[group];
    choice_.choices[group] = v;
    choice_.changedAt[group] = ++choice_.steps;
    counts_[old] ^= kChosenMark;
    counts_[v] ^= kChosenMark;
    Word* chosen = choice_.chosen;
    chosen[old / 64] ^= Word{1} << (old % 64);
    chosen[v / 64] ^= Word{1} << (v % 64);

    std::uint32_t kept = Simd::dropClashes(choice_.clashes, choice_.clashCount, group);
    const Word* added = graph_.conflicts + v * graph_.words;
    const Word* removed = graph_.conflicts + old * graph_.words;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < graph_.words; ++i) {
      Simd::recount(counts_ + 64 * i, added[i], removed[i]);
    }
    for (Word meeting = Simd::meeting(added, chosen, graph_.words); meeting;
         meeting &= meeting - 1) {
      const std::size_t i = unsigned(__builtin_ctzll(meeting));
      for (Word met = added[i] & chosen[i]; met; met &= met - 1) {
        const std::uint8_t other = graph_.groupOf[64 * i + unsigned(__builtin_ctzll(met))];
        choice_.clashes[kept++] = {std::uint16_t(group), other};
      }
    }
    choice_.clashCount = kept;
  }

  const GroupGraph graph_;
  GroupChoice& choice_;
  std::uint8_t* const counts_;
  std::uint64_t random_;
};

template <typename Simd>
void walk(const GroupGraph& graph, GroupChoice& choice, std::uint64_t until, std::uint32_t few) {
  GroupWalk<Simd>(graph, choice).run(until, few);
}

}  // namespace
}  // namespace replique
