#pragma once

#include "base/pacer.h"
#include "base/stack.h"
#include "reductions/conflict_problem.h"

namespace replique {

// A flow that solves a problem's linear relaxation. Each vertex is a giver of its weight and a
// taker of as much, and may give any amount to its neighbours.
//
// It is found by push and relabel (Goldberg and Tarjan, 1988). A taker's height is at most the
// number of hand-overs between it and a taker that has room. A giver gives to its lowest neighbour,
// which if full hands as much back to a giver that has somewhere lower to go.
class DoubleCover {
 public:
  // The problem and the pacer must outlive it.
  DoubleCover(ConflictView problem, Pacer& pacer);

  // Goes on until the flow is a maximum, which it returns, or the pacer has passed `stepLimit`.
  bool maximise(std::uint64_t stepLimit);

  // Of a maximum flow: flags the givers that have weight left, or could relieve one that has.
  Buffer<bool> giversWithSlack() const;
  // Whether a vertex takes anything from the neighbour at this place in the lists' targets.
  bool takes(std::uint64_t entry) const { return taken_[entry] > 0; }

 private:
  static constexpr Vertex kStranded = ~Vertex{0};

  void giveGreedily();
  void measureHeights();
  void discharge(Vertex giver);
  Weight accept(Vertex taker, Weight offered);
  void raise(Vertex taker);
  Weight& gift(Vertex taker, Vertex giver);

  const AdjacencyLists& lists_;
  Pacer& pacer_;
  Buffer<Weight> toGive_, toTake_;
  Buffer<Weight> taken_;  // beside the lists' targets

  // A giver is as high as its lowest neighbour was when it last looked.
  Buffer<Vertex> giverHeights_, takerHeights_;
  Buffer<Vertex> cursors_;  // in each taker's list, the first giver that it may hand back to
  std::uint64_t measureAt_ = 0;

  // The givers that have weight left, in this round and the next.
  Stack<Vertex> round_, nextRound_;
};

}  // namespace replique
