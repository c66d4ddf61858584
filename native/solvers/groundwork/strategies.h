#pragma once

#include <memory>

#include "solvers/proof/prover.h"
#include "solvers/search/board.h"

// The strategies that make the problem easier for the others. Each may post a reduction on the
// board. What they are given must outlive them.
namespace replique {

// Drops the vertices that are too light, with all their neighbours, to be in the best clique.
std::unique_ptr<Strategy> coreStrategy(Board& board);
// Puts the vertices in an order that suits the cache.
std::unique_ptr<Strategy> numberingStrategy(Board& board);
// Applies the local rules for independent sets. Here and below, the control is the whole solve's.
std::unique_ptr<Strategy> ruleStrategy(Board& board, const Control& control);
// Once those are exhausted, these two take crowns and make structions.
std::unique_ptr<Strategy> crownStrategy(Board& board, const Control& control);
std::unique_ptr<Strategy> structionStrategy(Board& board, const Control& control);
// Prices the groups, for a bound, to rule vertices out, and to steer the search.
std::unique_ptr<Strategy> priceStrategy(Board& board, Prover& prover);
// Steers the search by prices from samples, until those are there.
std::unique_ptr<Strategy> sampleStrategy(Board& board);

}  // namespace replique
