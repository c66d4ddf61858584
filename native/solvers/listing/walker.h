#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "solvers/listing/families.h"
#include "solvers/listing/roots.h"
#include "solvers/strategy.h"

namespace replique {

// The three kinds of piece that a listing is cut into.
struct RootRange {
  Vertex begin;
  Vertex end;
};
struct OpenNode {
  std::shared_ptr<const RootNeighbourhood> neighbourhood;
  ListingNode node;
  std::vector<std::uint64_t> sets;
  std::vector<std::uint32_t> outsiders;
};
struct FoundCliques {
  std::vector<Vertex> packed;  // cliques or families, as ListingOutput has them
};
using Piece = std::variant<RootRange, OpenNode, FoundCliques>;

// Works on one piece at a time, on one thread.
class alignas(64) Walker {
 public:
  Walker(const Roots& roots, bool keepsCliques);

  // Does about `limit` work, and adds to `rest` what takes the piece's place, in the order of the
  // search: the cliques that it found, the nodes that it left open, and the roots that it did not
  // reach.
  void walk(const Piece& piece, const ListingFilter& filter, Work limit, std::vector<Piece>& rest,
            const Control& control);

  // Over all its pieces.
  std::span<const std::uint64_t> bySize() const { return bySize_; }
  const FamilyCounts& families() const { return families_; }
  std::uint64_t nodes() const { return output_.nodes; }
  Work work() const { return work_; }

 private:
  bool hasRoom() const { return output_.next <= output_.full; }
  RootRange walkRoots(RootRange range, const ListingFilter& filter, Work stopAt,
                      const Control& control);
  void prepare(const RootNeighbourhood& neighbourhood);
  void enterRoot(const RootNeighbourhood& neighbourhood);
  void enterNode(const OpenNode& open);
  void search(const RootNeighbourhood& neighbourhood, const ListingFilter& filter, Work stopAt);
  void leaveOpen(const std::shared_ptr<const RootNeighbourhood>& neighbourhood,
                 std::vector<Piece>& rest) const;

  const Roots& roots_;
  bool keepsCliques_;
  const ListingKernels& kernels_ = kernels<ListingKernels>();
  Roots::Scratch scratch_;
  std::shared_ptr<RootNeighbourhood> loaded_;
  Stack<ListingNode> nodes_;
  Stack<std::uint64_t> sets_;
  Stack<std::uint32_t> outsiders_;
  std::size_t depth_ = 0;
  Workspace workspace_;
  Buffer<std::uint64_t> bySize_;
  FamilyCounts families_;
  Buffer<Vertex> found_;
  ListingOutput output_{};
  Work work_ = 0;
};

}  // namespace replique
