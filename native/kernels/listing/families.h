#pragma once

#include "kernels/listing/path_search.h"

// Jain and Seshadhri's search (2020), which finds all cliques without visiting each.
//
// Take a pivot among a node's candidates. A clique that adds one of its non-neighbours is found by
// branching on those, as in the search for maximal cliques. Every other clique adds only neighbours
// of the pivot, with or without the pivot itself, so one branch serves both: the pivot is
// *optional* there. A leaf is then a *family*: its fixed members, with any subset of its optional
// ones. Each clique is in just one family.
namespace replique {
namespace {

template <typename Simd, std::size_t W>
class Families : public PathSearch<Simd, W> {
  using Base = PathSearch<Simd, W>;
  using Base::branchByColour, Base::countCommon, Base::memberRow, Base::set, Base::words,
      Base::writeNames;
  using Base::filter_, Base::graph_, Base::output_, Base::path_, Base::work_;

 public:
  using Base::Base;

  // Makes the child for branch v at `depth`, and returns whether it has branches of its own.
  bool descend(std::size_t depth, std::size_t v) {
    const ListingNode& parent = path_.nodes[depth - 1];
    ListingNode& child = path_.nodes[depth];
    const bool isPivot = v == parent.pivot;
    child.size = parent.size + !isPivot;
    child.optional = parent.optional + isPivot;
    child.outsiders = 0;
    ++output_.nodes;
    work_ += kWorkPerNode + words();

    const Word* row = memberRow(v);
    unsigned candidates = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      const Word own = Word(W == 1 || i == v / 64) << (v % 64);
      const Word left = set(depth - 1, kCandidates)[i] & ~own;
      set(depth - 1, kCandidates)[i] = left;
      set(depth, kClique)[i] = set(depth - 1, kClique)[i] | (isPivot ? 0 : own);
      set(depth, kOptional)[i] = set(depth - 1, kOptional)[i] | (isPivot ? own : 0);
      set(depth, kCandidates)[i] = left & row[i];
      candidates += countBits(left & row[i]);
    }
    const std::uint32_t members = child.size + child.optional;
    if (members + candidates < filter_.minSize) return false;
    // Where no clique adds two of the candidates, it does not matter which are adjacent.
    if (candidates <= 1 || child.size + 1 >= filter_.maxSize) {
      makeOptional(depth, set(depth, kCandidates));
    } else if (branchByColour(depth, members, candidates) == 0) {
      return false;
    } else if (branchByPivot(depth, candidates)) {
      return true;
    }
    report(depth);
    return false;
  }

 private:
  // Takes them from the candidates.
  void makeOptional(std::size_t depth, const Word* members) {
    for (std::size_t i = 0; i < words(); ++i) {
      const Word moved = members[i];
      path_.nodes[depth].optional += countBits(moved);
      set(depth, kOptional)[i] |= moved;
      set(depth, kCandidates)[i] &= ~moved;
    }
  }

  // A candidate that is adjacent to all the others is a pivot with no branch but its own, so all of
  // those become optional at once. Returns whether any candidates are left.
  bool branchByPivot(std::size_t depth, unsigned candidates) {
    const Word* pool = set(depth, kCandidates);
    Word* branches = set(depth, kBranches);
    Rating best = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      Word universal = 0;
      for (Word rest = pool[i]; rest; rest &= rest - 1) {
        const std::size_t u = i * 64 + lowestBit(rest);
        // A member's row holds the member, so this is at least 1.
        const unsigned covered = countCommon(memberRow(u), pool);
        const Word ifUniversal = -Word(covered == candidates);
        universal |= rest & -rest & ifUniversal;
        const Rating rating = rate(covered, u) & ~ifUniversal;
        best = rating > best ? rating : best;
      }
      branches[i] = universal;
    }
    work_ += candidates * (1 + words() / 2);
    makeOptional(depth, branches);
    if (best == 0) return false;

    const std::size_t pivot = indexOf(best);
    path_.nodes[depth].pivot = std::uint32_t(pivot);
    for (std::size_t i = 0; i < words(); ++i) {
      const Word own = Word(W == 1 || i == pivot / 64) << (pivot % 64);
      branches[i] = pool[i] & (~memberRow(pivot)[i] | own);
    }
    return true;
  }

  void report(std::size_t depth) {
    const ListingNode& node = path_.nodes[depth];
    *output_.next++ = node.size;
    *output_.next++ = node.optional;
    if (!output_.namesFamilies) return;
    writeNames(set(depth, kClique));
    writeNames(set(depth, kOptional));
    work_ += node.size + node.optional;
  }
};

}  // namespace
}  // namespace replique
