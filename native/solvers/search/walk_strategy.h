#pragma once

#include <memory>

#include "solvers/search/board.h"

// Swap walks over the whole graph. Each is null for a graph that is too large for their kernels.
namespace replique {

// A walk that goes its own way.
std::unique_ptr<Strategy> walkStrategy(Board& board, const Tactic& tactic);
// A walk that looks around the cliques of the other strategies.
std::unique_ptr<Strategy> followerStrategy(Board& board);

}  // namespace replique
