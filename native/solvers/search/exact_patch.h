#pragma once

#include "solvers/proof/reduce/branch_and_reduce.h"

namespace replique {

// Improves a clique by fixing it outside some vertices, and proving what is best among those. With
// the rest fixed the rules apply afresh, so a patch of hundreds of vertices often needs no branch.
//
// A clique is given as a byte of flags for each vertex, and the flag that marks its members.
class ExactPatch {
 public:
  using Flags = std::span<const std::uint8_t>;

  explicit ExactPatch(ConflictView problem) : problem_(problem), taker_(problem.order()) {}

  // The new clique is no lighter, and may differ though it gains nothing.
  struct Change {
    std::vector<Vertex> flips;  // the vertices that enter or leave
    Weight gain = 0;
    Work work = 0;
  };

  // `free` is ascending, and none of it conflicts with a member outside it. Returns false, and adds
  // only work to `change`, if the proof would take more than `limit`.
  bool solve(std::span<const Vertex> free, Flags flags, std::uint8_t member, Work limit,
             Change& change, const Control& control);

  // The best clique within two. They differ on a bipartite graph of conflicts, which the rule for
  // crowns solves. So the one is mended wherever the other does better, however those places join
  // up.
  Change merge(Flags flags, std::uint8_t member, std::uint8_t other, const Control& control);

 private:
  void mergePart(std::span<Vertex> part, Flags flags, std::uint8_t member, Change& change,
                 const Control& control);

  ConflictView problem_;
  PartTaker taker_;
  BranchAndReduce prover_;
};

}  // namespace replique
