#pragma once

#include <optional>
#include <vector>

#include "solvers/params.h"
#include "solvers/proof/piece.h"

namespace replique {

// An unfinished proof, in the vertices of the graph that was given. It says one thing: that no
// clique is heavier than both `best` and the best of the pieces. That does not depend on how the
// pieces were made, so any solver can go on from it.
struct Checkpoint {
  std::vector<Vertex> best;
  Pieces pieces;
  double bound = 0;  // on the answer, and so for a cover a lower bound
  // Of all its runs so far. The work is counted, and is that of one lane.
  double elapsedMs = 0;
  double work = 0;
  // Whether others have the rest of the pieces. Closing these then proves nothing by itself.
  bool isShare = false;

  // As it looked when the checkpoint was made. It is not stored.
  std::optional<ProofEstimate> estimate = std::nullopt;
};

}  // namespace replique
