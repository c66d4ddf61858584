#pragma once

#include "solvers/search/board.h"

namespace replique {

// A search that solves one neighbourhood of the best clique after another exactly. The problem must
// outlive it.
std::unique_ptr<Searcher> patchSearch(ConflictView problem, std::uint64_t seed);

std::unique_ptr<Strategy> patchStrategy(Board& board);

}  // namespace replique
