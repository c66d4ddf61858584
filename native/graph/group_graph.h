#pragma once

#include <cstdint>
#include <span>

#include "graph/graph.h"

namespace replique {

// Ends a group. It is no vertex.
constexpr Vertex kEndOfGroup = ~Vertex{0};

// Joins any two vertices that share a group. `members` has each group's vertices, all below `order`
// and perhaps repeated, and then kEndOfGroup.
Graph groupGraph(Vertex order, std::span<const Vertex> members, const Control& control);

}  // namespace replique
