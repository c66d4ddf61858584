#pragma once

#include "solvers/listing/clique_batch.h"
#include "solvers/params.h"

namespace replique {

struct TopResult {
  CliqueBatch cliques;  // heaviest first
  // Its `optimal` says that no clique that was left out is heavier than one that is in.
  SolveResult summary;
};

// The `count` heaviest maximal cliques, or all if there are fewer. The method is Auto, which has a
// budget of work unless there is a time limit, or Exact. At a limit it gives the best so far.
TopResult topCliques(const Graph& graph, std::size_t count, const SolveParams& params,
                     const Control& control);

}  // namespace replique
