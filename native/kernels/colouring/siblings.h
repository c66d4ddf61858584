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
    const Siblings siblings(rows, query, scratch, siblingScratch);
    siblings.writeChildren(query.parent, query.count, sets);
    siblings.evaluate({sets, branchings, query.count, query.budget});
    if (query.budget > 1) siblings.lookAhead(sets, branchings);
  }

 private:
  static_assert(kMaxSiblingBudget <= 64);
  using Classes = Propagation<Simd, W, 1>;
  using In16 = FirstFit<Simd, std::uint16_t>;
  using In32 = FirstFit<Simd, std::uint32_t>;
  using In64 = FirstFit<Simd, std::uint64_t>;
  static constexpr std::size_t kStride = 2 * W;
  // Fewer nodes than this are coloured sooner one by one.
  static constexpr std::size_t kLeastCousins = 5;

  // Nodes with the same budget, whose candidates are written.
  struct Nodes {
    Word* sets;
    Branching* branchings;
    std::size_t count;
    std::size_t budget;
  };

  Siblings(const BitRows& rows, const SiblingQuery& query, void* scratch, void* siblingScratch)
      : rows_(rows), query_(query), scratch_(scratch), siblingScratch_(siblingScratch) {
    for (std::size_t i = 0; i < W; ++i) {
      if (query.parent[i]) end_ = i * 64 + highestBit(query.parent[i]) + 1;
    }
  }

  // Writes the candidates of a node's last `count` children.
  void writeChildren(const Word* parent, std::size_t count, Word* sets) const {
    BitSet<W> candidates(parent, W);
    for (std::size_t i = W; i-- > 0;) {
      for (Word branches = parent[W + i]; branches && count > 0;) {
        const unsigned bit = highestBit(branches);
        branches ^= Word{1} << bit;
        candidates[i] ^= Word{1} << bit;
        const Word* neighbours = rows_.bits + (i * 64 + bit) * W;
        Word* set = sets + --count * kStride;
        for (std::size_t j = 0; j < W; ++j) set[j] = candidates[j] & neighbours[j];
      }
    }
  }

  // A child with few branches has too few children to fill a vector, but several have enough.
  void lookAhead(Word* sets, Branching* branchings) const {
    Word cousinSets[kMaxSiblings * kStride];
    Branching cousins[kMaxSiblings];
    std::size_t parents[kMaxSiblings];
    for (std::size_t child = 0; child < query_.count;) {
      std::size_t parentCount = 0;
      std::size_t count = 0;
      for (; child < query_.count; ++child) {
        const std::size_t all = branchings[child].branches;
        const std::size_t branches = all <= query_.few ? all : 0;
        if (count + branches > kMaxSiblings) break;
        parents[parentCount] = child;
        parentCount += branches > 0;
        count += branches;
      }
      if (count < kLeastCousins) continue;
      for (std::size_t i = 0, first = 0; i < parentCount; ++i) {
        const std::size_t branches = branchings[parents[i]].branches;
        writeChildren(sets + parents[i] * kStride, branches, cousinSets + first * kStride);
        first += branches;
      }
      evaluate({cousinSets, cousins, count, query_.budget - 1});
      for (std::size_t i = 0, first = 0; i < parentCount; ++i) {
        const std::size_t branches = branchings[parents[i]].branches;
        dropLeaves(sets + parents[i] * kStride, branchings[parents[i]], cousins + first);
        first += branches;
      }
    }
  }

  // No heavy clique has a leaf's vertex as its last branch, so that needs no branch. It is no
  // candidate either, unless a later branch is still open.
  static void dropLeaves(Word* node, Branching& branching, const Branching* children) {
    std::size_t child = branching.branches;
    bool laterOpen = false;
    for (std::size_t i = W; i-- > 0;) {
      for (Word rest = node[W + i]; rest;) {
        const Word bit = Word{1} << highestBit(rest);
        rest ^= bit;
        branching.work += children[--child].work;
        if (children[child].branches > 0) {
          laterOpen = true;
          continue;
        }
        node[W + i] ^= bit;
        --branching.branches;
        if (laterOpen) continue;
        node[i] ^= bit;
        --branching.candidates;
      }
    }
  }

  void evaluate(const Nodes& all) const {
    for (std::size_t first = 0; first < all.count; first += In16::kLanes) {
      Nodes nodes = all;
      nodes.sets += first * kStride;
      nodes.branchings += first;
      nodes.count = all.count - first < In16::kLanes ? all.count - first : In16::kLanes;
      // Wider lanes take fewer passes, if there are enough of them.
      if (nodes.count == 1) {
        colourAlone(nodes);
      } else if (nodes.count <= In64::kLanes && nodes.budget > In32::kColours) {
        colourTogether<In64>(nodes);
      } else if (nodes.count <= In32::kLanes && nodes.budget > In16::kColours) {
        colourTogether<In32>(nodes);
      } else {
        colourTogether<In16>(nodes);
      }
    }
  }

  void colourAlone(const Nodes& nodes) const {
    Classes classes(rows_, scratch_);
    BitSet<W> pool(nodes.sets, W);
    fillClasses(classes, nodes.budget, pool);
    finish(nodes, 0, pool);
  }

  template <typename Colouring>
  void colourTogether(const Nodes& nodes) const {
    Colouring colouring(rows_, siblingScratch_);
    colouring.colour(nodes.sets, kStride, nodes.count, end_, nodes.budget);
    Word* classes = &Classes(rows_, scratch_).classWord(0, 0);
    for (std::size_t lane = 0; lane < nodes.count; ++lane) {
      BitSet<W> pool(nodes.sets + lane * kStride, W);
      const auto keep = [&](std::size_t colour, std::size_t i, Word members) {
        classes[i * kClassStride + colour] = members;
        pool[i] ^= members;
      };
      colouring.template forEachClass<W>(lane, nodes.budget, keep);
      finish(nodes, lane, pool);
    }
  }

  // The node's classes are in the scratch memory, and `pool` has what they left over.
  [[gnu::always_inline]] void finish(const Nodes& nodes, std::size_t lane, BitSet<W>& pool) const {
    Word* candidates = nodes.sets + lane * kStride;
    Word* branches = candidates + W;
    std::uint64_t work = 20 + end_ * W / 4 + nodes.budget * W;
    pool.store(branches);
    if (pool.any() && pool.count() < query_.crowd) {
      work += refuteLeftovers<Classes>(rows_, nodes.budget, branches, scratch_);
    }
    nodes.branchings[lane] = {BitSet<W>(candidates, W).count(), BitSet<W>(branches, W).count(),
                              work};
  }

  const BitRows& rows_;
  const SiblingQuery& query_;
  void* scratch_;
  void* siblingScratch_;
  std::size_t end_ = 0;  // of the parent's candidates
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
