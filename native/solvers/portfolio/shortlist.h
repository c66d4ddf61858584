#pragma once

#include "solvers/search/board.h"

namespace replique {

// Solves the graph on the best clique and the vertices of highest reduced weight, with a portfolio
// of its own. Good cliques have little else, and such a shortlist is far quicker to search, or even
// to prove. Its length doubles from round to round. The control is the whole solve's.
std::unique_ptr<Strategy> shortlistStrategy(Board& board, const Control& control);

}  // namespace replique
