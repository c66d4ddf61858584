#pragma once

#include "kernels/listing/path_search.h"

// Bron and Kerbosch's search, with the pivot of Tomita, Tanaka and Takahashi (2006).
//
// Take any vertex u that is adjacent to all of a node's clique. A clique that adds only neighbours
// of u could add u too, so it is not maximal. It is therefore enough to branch on the candidates
// that are not neighbours of u, and the pivot is the u that leaves the fewest.
//
// Under a filter, a colouring gives a second set that every wanted clique must meet. The node
// branches on the smaller of the two.
namespace replique {
namespace {

template <typename Simd, std::size_t W>
class Pivoting : public PathSearch<Simd, W> {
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
    child.size = parent.size + 1;
    if (graph_.members.weights) child.weight = parent.weight + graph_.members.weights[v];
    ++output_.nodes;
    work_ += kWorkPerNode + words();

    const Word* row = memberRow(v);
    unsigned candidates = 0;
    Word anyVisited = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      const Word own = Word(W == 1 || i == v / 64) << (v % 64);
      const Word left = set(depth - 1, kCandidates)[i] & ~own;
      const Word visited = set(depth - 1, kVisited)[i];
      set(depth - 1, kCandidates)[i] = left;
      set(depth - 1, kVisited)[i] = visited | own;
      set(depth, kClique)[i] = set(depth - 1, kClique)[i] | own;
      set(depth, kCandidates)[i] = left & row[i];
      set(depth, kVisited)[i] = visited & row[i];
      candidates += countBits(left & row[i]);
      anyVisited |= visited & row[i];
    }
    if (child.size + candidates < filter_.minSize) return false;
    if (candidates == 0) {
      if (!anyVisited && !anyOutsiderMeets(v, parent.outsiders)) report(depth);
      return false;
    }
    if (child.size >= filter_.maxSize) return false;
    const unsigned coloured = branchByColour(depth, child.size, candidates);
    return coloured > 0 && branchByPivot(depth, v, candidates, coloured);
  }

 private:
  const Word* outsiderRow(std::size_t x) const { return graph_.outsiderRows + x * words(); }
  static Word bitOf(const Word* bits, std::size_t v) {
    return bits[W == 1 ? 0 : v / 64] >> (v % 64) & 1;
  }

  bool anyOutsiderMeets(std::size_t v, std::size_t outsiders) {
    work_ += outsiders;
    Word any = 0;
    for (std::size_t i = 0; i < outsiders; ++i) any |= bitOf(outsiderRow(path_.outsiders[i]), v);
    return any != 0;
  }

  void report(std::size_t depth) {
    const ListingNode& node = path_.nodes[depth];
    if (graph_.members.weights && node.weight < filter_.minWeight) return;
    ++output_.bySize[node.size];
    if (!output_.next) return;
    *output_.next++ = node.size;
    writeNames(set(depth, kClique));
    work_ += node.size;
  }

  // Moves to the front of the list the outsiders that still matter below v, and rates the best.
  Rating sieveOutsiders(std::size_t depth, std::size_t v) {
    const std::uint32_t count = path_.nodes[depth - 1].outsiders;
    std::uint32_t* list = path_.outsiders;
    std::uint32_t kept = 0;
    Rating best = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      const std::uint32_t x = list[i];
      const Word* row = outsiderRow(x);
      const unsigned covered = countCommon(row, set(depth, kCandidates)) * unsigned(bitOf(row, v));
      list[i] = list[kept];
      list[kept] = x;
      kept += covered > 0;
      best = rate(covered, x) > best ? rate(covered, x) : best;
    }
    path_.nodes[depth].outsiders = kept;
    work_ += count * (1 + words() / 2);
    return best;
  }

  // A member's row holds the member, so a candidate has `own` = 1 to take off. It stops at one that
  // covers `enough`.
  Rating rateMembers(std::size_t depth, ListingSet which, unsigned own, unsigned enough) {
    Rating best = 0;
    for (std::size_t i = 0; i < words() && (i == 0 || coveredBy(best) < enough); ++i) {
      const Word members = set(depth, which)[i];
      for (Word rest = members; rest; rest &= rest - 1) {
        const std::size_t u = i * 64 + lowestBit(rest);
        const Rating rating = rate(countCommon(memberRow(u), set(depth, kCandidates)) - own, u);
        best = rating > best ? rating : best;
      }
      work_ += countBits(members) * (1 + words() / 2);
    }
    return best;
  }

  bool branchByPivot(std::size_t depth, std::size_t v, unsigned candidates, unsigned coloured) {
    const Rating outsider = sieveOutsiders(depth, v);
    if (coveredBy(outsider) == candidates) return false;
    const Rating visited = rateMembers(depth, kVisited, 0, candidates);
    if (coveredBy(visited) == candidates) return false;
    const Rating candidate = rateMembers(depth, kCandidates, 1, candidates - 1);
    const Rating member = visited > candidate ? visited : candidate;
    const bool inside = coveredBy(member) > coveredBy(outsider);
    const Rating pivot = inside ? member : outsider;
    if (coloured < candidates - coveredBy(pivot)) return true;

    const Word* pool = set(depth, kCandidates);
    Word* branches = set(depth, kBranches);
    if (coveredBy(pivot) == 0) {
      for (std::size_t i = 0; i < words(); ++i) branches[i] = pool[i];
      return true;
    }
    const std::size_t u = indexOf(pivot);
    const Word* row = inside ? memberRow(u) : outsiderRow(u);
    for (std::size_t i = 0; i < words(); ++i) {
      const Word own = Word(inside && (W == 1 || i == u / 64)) << (u % 64);
      branches[i] = pool[i] & (~row[i] | own);
    }
    return true;
  }
};

}  // namespace
}  // namespace replique
