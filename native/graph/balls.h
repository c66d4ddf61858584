#pragma once

#include <span>
#include <vector>

#include "graph/adjacency_lists.h"

namespace replique {

// Up to `size` vertices nearest to the centre. It sets `mark` among the flags of each.
std::vector<Vertex> markBall(const AdjacencyLists& lists, Vertex centre, std::size_t size,
                             std::span<std::uint8_t> flags, std::uint8_t mark);

// Whether most edges of a few sampled balls lead out of them, as in a random graph, and not in a
// map or a mesh.
bool hasLongRims(const AdjacencyLists& lists);

}  // namespace replique
