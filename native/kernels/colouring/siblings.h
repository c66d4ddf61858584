#pragma once

#include "kernels/colouring/branching.h"
#include "kernels/colouring/first_fit.h"

namespace replique {
namespace {

// Evaluates several children of a node. Their candidates are much alike, so they are coloured
// together, and only the propagation is done for each. The rows have W words.
template <typename Simd, std::size_t W>
class Siblings {
 public:
  static void branch(const BitRows& rows, const SiblingQuery& query, Word* sets,
                     Branching* branchings, void* scratch, void* siblingScratch) {
    const std::size_t end = writeCandidates(rows, query, sets);
    for (std::size_t first = 0; first < query.count; first += In16::kLanes) {
      const std::size_t left = query.count - first;
      const std::size_t count = left < In16::kLanes ? left : In16::kLanes;
      const Batch batch{rows, query,  sets + first * kStride, branchings + first, count,
                        end,  scratch};
      // Wider lanes take fewer passes, if there are enough of them.
      if (count == 1) {
        colourAlone(batch);
      } else if (count <= In64::kLanes && query.budget > In32::kColours) {
        colourTogether(batch, In64(rows, siblingScratch));
      } else if (count <= In32::kLanes && query.budget > In16::kColours) {
        colourTogether(batch, In32(rows, siblingScratch));
      } else {
        colourTogether(batch, In16(rows, siblingScratch));
      }
    }
  }

 private:
  static_assert(kMaxSiblingBudget <= 64);
  using Classes = Propagation<Simd, W, 1>;
  using In16 = FirstFit<Simd, std::uint16_t>;
  using In32 = FirstFit<Simd, std::uint32_t>;
  using In64 = FirstFit<Simd, std::uint64_t>;
  static constexpr std::size_t kStride = 2 * W;

  // As many children as a vector has lanes.
  struct Batch {
    const BitRows& rows;
    const SiblingQuery& query;
    Word* sets;
    Branching* branchings;
    std::size_t count;
    std::size_t end;  // of their candidates
    void* scratch;
  };

  // Returns one more than the last candidate of any child, or more.
  static std::size_t writeCandidates(const BitRows& rows, const SiblingQuery& query, Word* sets) {
    BitSet<W> candidates(query.parent, W);
    std::size_t child = query.count;
    std::size_t end = 0;
    for (std::size_t i = W; i-- > 0;) {
      if (end == 0 && candidates[i]) end = i * 64 + highestBit(candidates[i]) + 1;
      for (Word branches = query.parent[W + i]; branches && child > 0;) {
        const unsigned bit = highestBit(branches);
        branches ^= Word{1} << bit;
        candidates[i] ^= Word{1} << bit;
        const Word* neighbours = rows.bits + (i * 64 + bit) * W;
        Word* set = sets + --child * kStride;
        for (std::size_t j = 0; j < W; ++j) set[j] = candidates[j] & neighbours[j];
      }
    }
    return end;
  }

  static void colourAlone(const Batch& batch) {
    Classes classes(batch.rows, batch.scratch);
    BitSet<W> pool(batch.sets, W);
    fillClasses(classes, batch.query.budget, pool);
    finish(batch, 0, pool);
  }

  template <typename Colouring>
  static void colourTogether(const Batch& batch, Colouring colouring) {
    const std::size_t budget = batch.query.budget;
    colouring.colour(batch.sets, kStride, batch.count, batch.end, budget);
    Word* classes = &Classes(batch.rows, batch.scratch).classWord(0, 0);
    for (std::size_t lane = 0; lane < batch.count; ++lane) {
      BitSet<W> pool(batch.sets + lane * kStride, W);
      const auto keep = [&](std::size_t colour, std::size_t i, Word members) {
        classes[i * kClassStride + colour] = members;
        pool[i] ^= members;
      };
      colouring.template forEachClass<W>(lane, budget, keep);
      finish(batch, lane, pool);
    }
  }

  // The child's classes are in the scratch memory, and `pool` has what they left over.
  [[gnu::always_inline]] static void finish(const Batch& batch, std::size_t lane, BitSet<W>& pool) {
    const std::size_t budget = batch.query.budget;
    Word* candidates = batch.sets + lane * kStride;
    Word* branches = candidates + W;
    std::uint64_t work = 20 + batch.end * W / 4 + budget * W;
    pool.store(branches);
    if (pool.any() && pool.count() < batch.query.crowd) {
      work += refuteLeftovers<Classes>(batch.rows, budget, branches, batch.scratch);
    }
    batch.branchings[lane] = {BitSet<W>(candidates, W).count(), BitSet<W>(branches, W).count(),
                              work};
  }
};

template <typename Simd>
ColouringKernels::BranchSiblings branchSiblingsFor(std::size_t words) {
  constexpr ColouringKernels::BranchSiblings kTable[kMaxSiblingWords] = {
      Siblings<Simd, 1>::branch, Siblings<Simd, 2>::branch, Siblings<Simd, 3>::branch,
      Siblings<Simd, 4>::branch, Siblings<Simd, 5>::branch, Siblings<Simd, 6>::branch,
      Siblings<Simd, 7>::branch, Siblings<Simd, 8>::branch,
  };
  return kTable[words - 1];
}

}  // namespace
}  // namespace replique
