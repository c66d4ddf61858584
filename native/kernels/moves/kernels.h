#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

namespace replique {

// A set of vertices is at most 64 words, so that one more word can say which of them are occupied.
constexpr std::size_t kWalkWords = 64;
constexpr std::uint32_t kMaxWalkOrder = 64 * kWalkWords;
// Rows are padded to whole vectors of the widest instruction set.
constexpr std::size_t kWalkBlockWords = 8;

// How a walk chooses among the vertices that it may add or swap in.
enum class Choice : std::uint8_t {
  Any,
  Oldest,   // the one that has been out of the clique longest
  Popular,  // of two at random, the one with fewer conflicts in the whole graph
  Rarer,    // of two at random, the one that ended fewer climbs: a vertex penalty
  Gain,     // the one that adds the most weight
};

struct Tactic {
  Choice choice;
  std::uint32_t tenure;      // the mean number of moves for which an evicted vertex is tabu
  std::uint32_t kickPeriod;  // the mean number of swaps between kicks
  std::uint32_t leapPeriod;  // one kick in so many forces in any vertex; with 0 each one restarts
  std::uint32_t patience;  // moves, for each vertex of the clique, before it returns to its anchor
};

// The graph as a walk reads it. Two vertices conflict when they are not adjacent.
struct WalkGraph {
  const std::uint64_t* conflicts;  // order rows of `stride` words, and then a row of zeros
  const std::int64_t* weights;     // positive; null if the graph has none
  const std::uint32_t* conflictCounts;
  std::size_t stride;
  std::uint32_t order;
  std::uint32_t mostConflicts;  // of any one vertex
};

// A walk over the cliques of a graph. It starts as zeros.
struct alignas(64) WalkState {
  static constexpr std::size_t kMaxPlanes = 13;
  static constexpr std::size_t kMaxTenure = 32;

  // Plane k holds bit k of each vertex's count of conflicts with the clique.
  std::uint64_t planes[kMaxPlanes][kWalkWords];
  std::uint64_t outside[kWalkWords];  // the vertices not in the clique
  std::uint64_t tabu[kWalkWords];
  std::uint64_t addable[kWalkWords];    // outside, with no conflict
  std::uint64_t swappable[kWalkWords];  // outside, with one conflict, and not tabu
  std::uint64_t anchor[kWalkWords];     // the members of the best recent clique
  std::uint32_t keys[kMaxWalkOrder];    // ages or penalties
  std::uint32_t tabuSlots[kMaxTenure];

  std::uint64_t addableWords;
  std::uint64_t swappableWords;
  std::uint64_t random;
  std::uint64_t moves;
  std::uint64_t work;  // in the solvers' units of about a nanosecond
  std::int64_t weight;
  std::int64_t record;
  std::int64_t anchorWeight;
  std::uint64_t anchoredAt;  // in moves
  std::uint32_t returns;     // to the anchor, since it last rose
  std::uint32_t size;
  std::uint32_t planeCount;
  std::uint32_t newest;
};

// Every instruction set makes the same moves.
struct MoveKernels {
  // Puts the walk on a clique.
  void (*place)(const WalkGraph&, WalkState&, const std::uint32_t* clique, std::size_t size);
  // Moves until state.work reaches `until`. Returns true sooner, standing on it, at a maximal
  // clique that beats state.record.
  bool (*walk)(const WalkGraph&, WalkState&, const Tactic&, std::uint64_t until);
};

template <>
const MoveKernels& kernelsFor<MoveKernels, Isa::Scalar>();
template <>
const MoveKernels& kernelsFor<MoveKernels, Isa::Avx2>();
template <>
const MoveKernels& kernelsFor<MoveKernels, Isa::Avx512>();
template <>
const MoveKernels& kernelsFor<MoveKernels, Isa::Neon>();

}  // namespace replique
