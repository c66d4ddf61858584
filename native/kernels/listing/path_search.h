#pragma once

#include "kernels/colouring/bit_set.h"
#include "kernels/listing/kernels.h"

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

// For a pivot: the number of candidates that it covers, and below that its index: the greatest is
// the best, in whatever order they are met.
using Rating = std::uint64_t;
inline Rating rate(unsigned covered, std::size_t index) { return Rating{covered} << 32 | index; }
inline unsigned coveredBy(Rating rating) { return unsigned(rating >> 32); }
inline std::size_t indexOf(Rating rating) { return std::uint32_t(rating); }

// What the searches for maximal cliques and for all cliques share: the walk along a path of nodes.
// W is the number of words in a set, or 0 for any number, which Simd then counts by vectors.
template <typename Simd, std::size_t W>
class PathSearch {
 public:
  PathSearch(const ListingGraph& graph, const ListingFilter& filter, ListingPath& path,
             ListingOutput& output)
      : graph_(graph), filter_(filter), path_(path), output_(output) {}

  // `search` is this object as its derived class, which has descend().
  template <typename Search>
  std::uint64_t run(Search& search, std::uint64_t limit) {
    std::size_t depth = path_.depth;
    while (depth > 0 && work_ < limit && output_.next <= output_.full) {
      const std::size_t v = takeBranch(depth - 1);
      if (v == kNone) {
        --depth;
      } else {
        depth += search.descend(depth, v);
      }
    }
    path_.depth = depth;
    return work_;
  }

 protected:
  std::size_t words() const { return W ? W : graph_.members.words; }
  Word* set(std::size_t depth, ListingSet which) const {
    return path_.sets + (depth * kListingSets + which) * words();
  }
  const Word* memberRow(std::size_t v) const { return graph_.members.bits + v * words(); }
  unsigned countCommon(const Word* a, const Word* b) const {
    return W ? PlainCounts::countCommon(a, b, W) : Simd::countCommon(a, b, words());
  }

  void writeNames(const Word* members) const {
    std::uint32_t* next = output_.next;
    for (std::size_t i = 0; i < words(); ++i) {
      for (Word rest = members[i]; rest; rest &= rest - 1) {
        *next++ = graph_.names[i * 64 + lowestBit(rest)];
      }
    }
    output_.next = next;
  }

  // For a clique that has `size` members without the candidates. Returns the number of branches
  // that it wrote, or more than `candidates` if it wrote none.
  unsigned branchByColour(std::size_t depth, std::uint32_t size, unsigned candidates) {
    const ListingNode& node = path_.nodes[depth];
    if (!path_.colour) return candidates + 1;
    const bool weighted = graph_.members.weights != nullptr;
    const Weight lacking =
        weighted ? filter_.minWeight - node.weight : Weight{filter_.minSize} - size;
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

  // Copies, so that a store to a set does not oblige the compiler to read them again.
  const ListingGraph graph_;
  const ListingFilter filter_;
  ListingPath& path_;
  ListingOutput& output_;
  std::uint64_t work_ = 0;

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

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
};

template <template <typename, std::size_t> typename Search, typename Simd>
std::uint64_t search(const ListingGraph& graph, const ListingFilter& filter, ListingPath& path,
                     ListingOutput& output, std::uint64_t limit) {
  const auto run = [limit](auto search) { return search.run(search, limit); };
  switch (graph.members.words) {
    case 1:
      return run(Search<Simd, 1>(graph, filter, path, output));
    case 2:
      return run(Search<Simd, 2>(graph, filter, path, output));
    case 3:
      return run(Search<Simd, 3>(graph, filter, path, output));
    default:
      return run(Search<Simd, 0>(graph, filter, path, output));
  }
}

}  // namespace
}  // namespace replique
