#pragma once

#include <algorithm>
#include <deque>

#include "solvers/listing/walker.h"

namespace replique {

// Lists a graph's maximal cliques, or the families of all its cliques, a round at a time.
//
// What is left of the search is a row of pieces, in the order in which one thread would reach them.
// A round works on the first few at once, each for a counted while, and puts in each one's place
// what it found and what it left. Cliques leave from the front of the row only. So their order does
// not depend on the threads, and the row stays short however many cliques there are.
class Lister {
 public:
  enum class Output : std::uint8_t { Counts, Cliques };

  // The graph's weights serve the filter alone. It must have none unless that is to use them.
  Lister(const Graph& graph, ListingFilter filter, Output output, const Control& control,
         CliqueKind kind = CliqueKind::Maximal);

  // From now on it may leave out cliques that this filter does not want, which must be no more.
  void narrow(const ListingFilter& filter) { filter_ = filter; }

  bool finished() const { return pieces_.empty() && nextRoot_ == roots_.count(); }
  // It cannot go on after an exception.
  void round(const Control& control);

  // Visits the maximal cliques that are ready, each ascending.
  template <typename Visit>
  void drain(const Visit& visit) {
    for (std::vector<Vertex> packed; !(packed = takeFound()).empty();) {
      for (std::size_t at = 0; at < packed.size(); at += packed[at] + 1) {
        const std::span<Vertex> clique(&packed[at + 1], packed[at]);
        if (forColouring_) std::ranges::sort(clique);
        visit(std::span<const Vertex>(clique));
      }
    }
  }
  // The next cliques or families, packed; or nothing if none are ready.
  std::vector<Vertex> takeFound();

  FamilyCounts families() const;
  // Of all the maximal cliques that it has found, up to the largest size that there is one of.
  std::vector<std::uint64_t> bySize() const;
  std::uint64_t nodes() const;
  // Over all threads.
  Work work() const;

 private:
  void admitRoots();

  ListingFilter filter_;
  Output output_;
  bool forColouring_;
  Roots roots_;
  std::deque<Walker> walkers_;
  std::deque<Piece> pieces_;
  Vertex nextRoot_ = 0;
  std::size_t heldVertices_ = 0;
};

}  // namespace replique
