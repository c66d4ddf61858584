#pragma once

#include "kernels/colouring/bit_set.h"
#include "kernels/listing/kernels.h"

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

constexpr std::uint64_t kWorkPerNode = 12;
// Fewer colours than this hardly prune.
constexpr Weight kFewestColours = 2;

// For instruction sets whose compilers need no help to count bits.
struct PlainCounts {
  static unsigned countCommon(const Word* a, const Word* b, std::size_t words) {
    unsigned total = 0;
    for (std::size_t i = 0; i < words; ++i) total += countBits(a[i] & b[i]);
    return total;
  }
};

// W is the number of words in a set, or 0 for any number, which Simd then counts by vectors.
template <typename Simd, std::size_t W>
class Pivoting {
 public:
  Pivoting(const ListingGraph& graph, const ListingFilter& filter, ListingPath& path,
           ListingOutput& output)
      : graph_(graph), filter_(filter), path_(path), output_(output) {}

  std::uint64_t run(std::uint64_t limit) {
    std::size_t depth = path_.depth;
    while (depth > 0 && work_ < limit && output_.next <= output_.full) {
      const std::size_t v = takeBranch(depth - 1);
      if (v == kNone) {
        --depth;
      } else {
        depth += descend(depth, v);
      }
    }
    path_.depth = depth;
    return work_;
  }

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

  // The number of candidates that it covers, and below that its index: the greatest is the best,
  // in whatever order they are met.
  using Rating = std::uint64_t;
  static Rating rate(unsigned covered, std::size_t index) { return Rating{covered} << 32 | index; }
  static unsigned coveredBy(Rating rating) { return unsigned(rating >> 32); }
  static std::size_t indexOf(Rating rating) { return std::uint32_t(rating); }

  std::size_t words() const { return W ? W : graph_.members.words; }
  Word* set(std::size_t depth, ListingSet which) const {
    return path_.sets + (depth * kListingSets + which) * words();
  }
  const Word* memberRow(std::size_t v) const { return graph_.members.bits + v * words(); }
  const Word* outsiderRow(std::size_t x) const { return graph_.outsiderRows + x * words(); }
  static Word bitOf(const Word* bits, std::size_t v) {
    return bits[W == 1 ? 0 : v / 64] >> (v % 64) & 1;
  }
  unsigned countCommon(const Word* a, const Word* b) const {
    return W ? PlainCounts::countCommon(a, b, W) : Simd::countCommon(a, b, words());
  }

  std::size_t takeBranch(std::size_t depth) const {
    Word* branches = set(depth, kBranches);
    for (std::size_t i = words(); i-- > 0;) {
      if (branches[i] == 0) continue;
      const unsigned bit = 63 - unsigned(__builtin_clzll(branches[i]));
      branches[i] ^= Word{1} << bit;
      return i * 64 + bit;
    }
    return kNone;
  }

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
    const unsigned coloured = branchByColour(depth, candidates);
    return coloured > 0 && branchByPivot(depth, v, candidates, coloured);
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
    std::uint32_t* next = output_.next;
    if (!next) return;
    *next++ = node.size;
    for (std::size_t i = 0; i < words(); ++i) {
      for (Word rest = set(depth, kClique)[i]; rest; rest &= rest - 1) {
        *next++ = graph_.names[i * 64 + lowestBit(rest)];
      }
    }
    output_.next = next;
    work_ += node.size;
  }

  // Returns the number of branches that it wrote, or more than `candidates` if it wrote none.
  unsigned branchByColour(std::size_t depth, unsigned candidates) {
    const ListingNode& node = path_.nodes[depth];
    if (!path_.colour) return candidates + 1;
    const bool weighted = graph_.members.weights != nullptr;
    const Weight lacking =
        weighted ? filter_.minWeight - node.weight : Weight{filter_.minSize} - node.size;
    if (lacking <= (weighted ? 0 : kFewestColours)) return candidates + 1;
    // It writes two sets, for which the next node has room.
    Word* written = set(depth + 1, kClique);
    const Word* pool = set(depth, kCandidates);
    const Branching branching =
        path_.colour(graph_.members, pool, pool, lacking - 1, written, path_.scratch);
    for (std::size_t i = 0; i < words(); ++i) set(depth, kBranches)[i] = written[words() + i];
    work_ += branching.work;
    return branching.branches;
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

  // Copies, so that a store to a set does not oblige the compiler to read them again.
  const ListingGraph graph_;
  const ListingFilter filter_;
  ListingPath& path_;
  ListingOutput& output_;
  std::uint64_t work_ = 0;
};

template <typename Simd>
std::uint64_t search(const ListingGraph& graph, const ListingFilter& filter, ListingPath& path,
                     ListingOutput& output, std::uint64_t limit) {
  switch (graph.members.words) {
    case 1:
      return Pivoting<Simd, 1>(graph, filter, path, output).run(limit);
    case 2:
      return Pivoting<Simd, 2>(graph, filter, path, output).run(limit);
    case 3:
      return Pivoting<Simd, 3>(graph, filter, path, output).run(limit);
    default:
      return Pivoting<Simd, 0>(graph, filter, path, output).run(limit);
  }
}

}  // namespace
}  // namespace replique
