#pragma once

#include <memory>
#include <optional>

#include "solvers/small/small_search.h"
#include "solvers/subgraph.h"

namespace replique {

// However the vertices are split into blocks, no clique is heavier than the sum of the blocks' best
// cliques. A colouring is the case in which each of those is one vertex. Where a graph is made of
// hard parts that are nearly all joined to each other, blocks that follow the parts give a bound
// that no colouring comes near.
//
// Two vertices of one part are told by the many conflicts that they share. Each try joins those
// that conflict and share at least some number, and then moves strays to the block that they
// conflict with most. That may leave a part in pieces, so it goes on to merge the blocks that
// conflict far more than chance would have it.
class BlockBound {
 public:
  // The matrix is the whole graph's. Both must outlive this.
  BlockBound(ConflictView problem, const Subgraph& matrix) : matrix_(matrix), problem_(problem) {}

  bool finished() const;
  // Makes the next try, lowers `bound` if it can, and returns its work.
  Work step(Weight& bound, const Control& control);

 private:
  void countShared(Pacer& pacer);
  std::vector<Vertex> joinSharing(Vertex least) const;
  void moveStrays(std::vector<Vertex>& blocks, Pacer& pacer) const;
  bool mergeClosest(std::vector<Vertex>& blocks, Pacer& pacer) const;
  std::optional<Weight> sumOfOptima(std::span<const Vertex> blocks, Weight limit, Pacer& pacer);

  const Subgraph& matrix_;
  ConflictView problem_;
  Buffer<Vertex> shared_;  // beside the conflicts' targets
  Vertex mostShared_ = 0;
  Vertex least_ = 0;  // of the last try
  std::unique_ptr<SmallSearch> search_ = std::make_unique<SmallSearch>();
};

}  // namespace replique
