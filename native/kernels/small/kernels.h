#pragma once

#include "kernels/colouring/scratch.h"

namespace replique {

constexpr std::size_t kMaxSmallOrder = 512;
constexpr std::size_t kMaxSmallWords = kMaxSmallOrder / 64;

// A graph for the small search, and all the memory that the search needs. Nothing here has to be
// cleared, and a search touches only as much as its graph calls for.
struct SmallRoom {
  // The graph comes first in these two, and the rest is for its subgraphs. A row is a closed
  // neighbourhood of as few words as the order allows.
  alignas(64) std::uint64_t rows[5 * kMaxSmallOrder * kMaxSmallWords / 2];
  Weight weights[3 * kMaxSmallOrder];
  std::uint16_t names[3 * kMaxSmallOrder];

  std::uint16_t path[kMaxSmallOrder];
  std::uint16_t best[kMaxSmallOrder];
  std::uint32_t members[kMaxSmallOrder];
  std::uint32_t conflicts[kMaxSmallOrder];
  std::uint32_t sorted[kMaxSmallOrder];
  std::uint32_t starts[kMaxSmallOrder + 1];
  alignas(64) unsigned char scratch[colouringScratchBytes(kMaxSmallWords)];
};

// The work that a search may do: `first`, and of `earned` the part of its top-level branches that
// it has begun. So it soon gives up on a graph that is far out of reach.
struct Allowance {
  std::uint64_t first;
  std::uint64_t earned;
};

struct SmallTask {
  std::uint32_t order;
  bool weighted;
  Allowance allowance;
  Weight floor;   // only a heavier clique counts; at least -1
  Weight enough;  // it stops at a clique of this weight
};

struct SmallOutcome {
  Weight weight;       // of the clique in `best`, or else the floor
  std::uint32_t size;  // of that clique
  bool complete;       // whether no clique is heavier than `weight`
  std::uint64_t nodes;
  std::uint64_t work;  // about nanoseconds, and the same on every instruction set
};

struct SmallKernels {
  SmallOutcome (*search)(const SmallTask& task, SmallRoom& room, const ColouringKernels& colouring);
};

template <>
const SmallKernels& kernelsFor<SmallKernels, Isa::Scalar>();
template <>
const SmallKernels& kernelsFor<SmallKernels, Isa::Avx2>();
template <>
const SmallKernels& kernelsFor<SmallKernels, Isa::Avx512>();
template <>
const SmallKernels& kernelsFor<SmallKernels, Isa::Neon>();

}  // namespace replique
