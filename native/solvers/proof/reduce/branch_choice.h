#pragma once

#include <vector>

#include "base/pacer.h"
#include "reductions/conflict_problem.h"

namespace replique {

// The vertex to branch on in a connected problem: one of the most conflicts, in a narrow cut if
// there is one.
Vertex branchVertex(const AdjacencyLists& conflicts, Pacer& pacer);

// The vertices that may be left out whenever v is, in a problem with no weights.
std::vector<Vertex> mirrorsOf(const AdjacencyLists& conflicts, Vertex v, Pacer& pacer);

}  // namespace replique
