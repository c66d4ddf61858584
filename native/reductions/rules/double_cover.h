#pragma once

#include "base/pacer.h"
#include "base/stack.h"
#include "reductions/conflict_problem.h"

namespace replique {

// A flow that solves a problem's linear relaxation. Each vertex is a giver of its weight and a
// taker of as much, and may give any amount to its neighbours.
class DoubleCover {
 public:
  DoubleCover(ConflictView problem, Pacer& pacer);

  // Returns false if the pacer passed `stepLimit` before the flow was a maximum.
  bool maximise(std::uint64_t stepLimit);

  // Of a maximum flow: whether the giver has weight left, or could be relieved by one that has.
  bool hasSlack(Vertex giver) const { return giverSeen_[giver] == phase_; }
  // Whether a vertex takes anything from the neighbour at this place in the lists' targets.
  bool takes(std::uint64_t entry) const { return taken_[entry] > 0; }

 private:
  std::uint64_t entryOf(Vertex taker, Vertex giver) const;
  void giveGreedily();
  bool growForest();
  bool reachTaker(Vertex taker, Vertex giver);
  bool augment(Vertex taker);

  const AdjacencyLists& lists_;
  Pacer& pacer_;
  Buffer<Weight> toGive_, toTake_;
  Buffer<Weight> taken_;  // beside the lists' targets

  // The forest of one phase.
  std::uint32_t phase_ = 0;
  Buffer<std::uint32_t> giverSeen_, takerSeen_;
  Buffer<Vertex> roots_;     // of each giver
  Buffer<Vertex> viaTaker_;  // from which a giver was reached
  Buffer<Vertex> viaGiver_;  // and the reverse
  Stack<Vertex> queue_;
};

}  // namespace replique
