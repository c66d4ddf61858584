#pragma once

#include "solvers/search/board.h"

namespace replique {

// Belief propagation over the groups, with reinforcement (Braunstein and Zecchina, 2006). The graph
// and the groups, which cover its conflicts, must outlive it.
//
// It is the dynamics of the prices with each vertex's own echo taken out: a group charges each
// member what the *others* would pay. Where groups seldom meet twice, as in a random graph or an
// auction, that is nearly exact, and a vertex's weight less its charges is what it is worth to take
// it. Each vertex then gets a bonus in step with its own belief, which grows until all have
// settled.
std::unique_ptr<Searcher> beliefSearch(const Graph& graph, const GroupList& groups,
                                       std::uint64_t seed);

// It waits for the board's groups.
std::unique_ptr<Strategy> beliefStrategy(Board& board);

}  // namespace replique
