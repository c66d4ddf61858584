#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/colouring/weight.h"
#include "kernels/dispatch.h"

namespace replique {

// The most vertices that these kernels take.
constexpr std::size_t kMaxColouredOrder = 16384;

// Closed neighbourhoods: row v has bit v too. Rows are followed by 64 readable bytes.
struct BitRows {
  const std::uint64_t* bits;
  const Weight* weights;  // or null
  std::size_t words;      // in a row
};

struct Branching {
  std::uint32_t candidates;
  std::uint32_t branches;
  std::uint64_t work;  // about nanoseconds, and the same on every instruction set
};

// The limits of colouring several children of an unweighted node at once.
constexpr std::size_t kMaxSiblings = 32;
constexpr std::size_t kMaxSiblingWords = 8;
constexpr std::size_t kMaxSiblingBudget = 64;

// The children of a node by its last `count` branches. The child by a branch has the candidates
// that are adjacent to it, but for itself and the branches after it.
struct SiblingQuery {
  const std::uint64_t* parent;  // its candidates, followed by its branches
  std::size_t count;
  std::size_t budget;  // of each child, at least 1
  // A child whose colouring leaves this many vertices over gets them all as its branches.
  std::size_t crowd;
  // A child with this many branches or fewer may have its own children evaluated too. It then loses
  // the branches that led to leaves. At most kMaxSiblings.
  std::size_t few;
};

struct ColouringKernels {
  // Writes the candidates, `left & right`, to `sets`, and after them the branches: a subset without
  // which the candidates hold no clique heavier than `budget`, which is not negative.
  using Branch = Branching (*)(const BitRows& rows, const std::uint64_t* left,
                               const std::uint64_t* right, const Weight& budget,
                               std::uint64_t* sets, void* scratch);
  Branch (*branchFor)(std::size_t words, bool weighted);

  // Does for each child what Branch would, in the order of their vertices. `sets` has two rows for
  // each. The rows have at most kMaxSiblingWords.
  using BranchSiblings = void (*)(const BitRows& rows, const SiblingQuery& query,
                                  std::uint64_t* sets, Branching* branchings, void* scratch,
                                  void* siblingScratch);
  BranchSiblings (*branchSiblingsFor)(std::size_t words);

  // Lists the members of `set`, and how many members each is not adjacent to. Returns their count.
  std::uint32_t (*countConflicts)(const BitRows& rows, const std::uint64_t* set,
                                  std::uint32_t* members, std::uint32_t* conflicts);

  // Writes rows `begin` to `end` of the matrix among `members`, in their order. `begin` is a
  // multiple of 64, and a call may write the matching columns instead, so all must be asked for.
  void (*gather)(const BitRows& rows, const std::uint32_t* members, std::size_t count,
                 std::size_t begin, std::size_t end, std::uint64_t* to, void* scratch);
};

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Scalar>();
template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Avx2>();
template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Avx512>();
template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Neon>();

}  // namespace replique
