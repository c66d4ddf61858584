#pragma once

#include "kernels/colouring/colouring.h"

namespace replique {

// The members are the vertices that a clique may hold. An outsider never joins one, but shows that
// a clique of its neighbours is not maximal.
struct ListingGraph {
  BitRows members;
  const std::uint64_t* outsiderRows;  // over the members
  const std::uint32_t* names;         // of the members
};

// The cliques that are wanted.
struct ListingFilter {
  std::uint32_t minSize = 0;
  std::uint32_t maxSize = ~std::uint32_t{0};
  Weight minWeight = 0;  // only for members that have weights
};

// A node of the search has these four sets of members, in this order: its clique; the candidates,
// adjacent to all of the clique; those that are too, but whose cliques were listed earlier; and the
// candidates that it has yet to branch on.
enum ListingSet : std::uint8_t { kClique, kCandidates, kVisited, kBranches, kListingSets };

// The search for all cliques has no use for the visited, and keeps its optional members there.
constexpr ListingSet kOptional = kVisited;
constexpr std::uint32_t kNoPivot = ~std::uint32_t{0};

struct ListingNode {
  Weight weight;
  std::uint32_t size;
  std::uint32_t outsiders;  // the first so many of the list are adjacent to all of the clique
  // These two are for the search for all cliques.
  std::uint32_t optional;
  std::uint32_t pivot;
};

// A path down the search tree. It has room for two more nodes than there are members.
struct ListingPath {
  ListingNode* nodes;
  std::uint64_t* sets;
  std::uint32_t* outsiders;
  std::size_t depth;
  ColouringKernels::Branch colour;  // null if the members are too many for it
  void* scratch;                    // for that
};

struct ListingOutput {
  std::uint64_t* bySize;
  // Each clique as its size and then its names, in the members' order; or null to count only.
  std::uint32_t* next;
  const std::uint32_t* full;  // it stops once past this; there is room for one more clique
  std::uint64_t nodes;
  // The search for all cliques always writes, and leaves bySize alone. It writes each family as the
  // numbers of its fixed and of its optional members, and then, if this is set, as their names.
  bool namesFamilies;
};

struct ListingKernels {
  // Searches until the path is empty, the output is full or `limit` work is done. Returns the work,
  // which is the same on every instruction set.
  using Search = std::uint64_t (*)(const ListingGraph& graph, const ListingFilter& filter,
                                   ListingPath& path, ListingOutput& output, std::uint64_t limit);
  Search maximal;
  // It takes no weights and no outsiders. A family may also have cliques of unwanted sizes.
  Search all;
};

template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Scalar>();
template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Avx2>();
template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Avx512>();
template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Neon>();

}  // namespace replique
