#pragma once

#include "base/pacer.h"
#include "reductions/conflict_problem.h"

namespace replique {

// A good first colouring of a nearly complete graph: a cover of its conflicts by cliques. Without
// weights, its classes of one and two vertices are then matched better. It gives each class's
// weight, on one of its vertices. So their sum over a component bounds that component.
Buffer<Weight> coverByCliques(ConflictView problem, Pacer& pacer);

}  // namespace replique
