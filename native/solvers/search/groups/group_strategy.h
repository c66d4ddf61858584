#pragma once

#include "solvers/search/board.h"

namespace replique {

// Splits a dense graph into groups of conflicting vertices. If they are hardly more than the best
// clique has members, it looks for a clique with one of each. Null for a graph that cannot be such.
std::unique_ptr<Strategy> groupStrategy(Board& board);

}  // namespace replique
