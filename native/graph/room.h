#pragma once

#include "graph/vertex.h"

namespace replique {

// Throws OutOfMemory if the budget has no room for any graph with at least this many edges and this
// many non-edges, in whatever layout. A builder asks as it counts them, so as to give up early.
void requireRoomForGraph(Vertex order, double edges, double nonEdges);

}  // namespace replique
