#pragma once

#include "reductions/reduction.h"
#include "solvers/proof/piece.h"

namespace replique {

// From the open pieces of a reduced problem to those of the original.
//
// Folding and struction make vertices that the original lacks, so a piece cannot just be renamed.
// Instead, each vertex of the original that is in the lift of every clique of the piece joins the
// new piece's clique, and each that may be in some lift is a candidate. So the new piece holds all
// those lifts. It may hold more, which costs time but never the proof.
void liftPieces(Pieces& pieces, const Kernel& kernel);
void liftPieces(Pieces& pieces, const Lifting& lifting);

}  // namespace replique
