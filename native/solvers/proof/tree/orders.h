#pragma once

#include <vector>

#include "solvers/subgraph.h"

namespace replique {

// Each vertex has the fewest neighbours among itself and those before it.
std::vector<Vertex> smallestLastOrder(const Subgraph& matrix, const Control& control);

}  // namespace replique
