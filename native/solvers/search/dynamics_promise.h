#pragma once

#include "graph/graph.h"

namespace replique {

// How much the dynamics may add to the local searches on this graph, from 0 to 1.
//
// Local searches find the cliques that chance makes, and any hidden one that is not much larger,
// since a walk soon stumbles on a part of it. The dynamics see only cliques of the detectable size
// or more. So they matter where that size is well above what chance makes: on large graphs that are
// not nearly complete.
double dynamicsPromise(const Graph& graph);

}  // namespace replique
