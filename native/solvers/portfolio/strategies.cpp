#include "solvers/portfolio/strategies.h"

#include "solvers/proof/proof_strategies.h"
#include "solvers/search/dynamics_strategy.h"
#include "solvers/search/ejection_search.h"
#include "solvers/search/groups/group_strategy.h"
#include "solvers/search/orbit_search.h"
#include "solvers/search/patch_search.h"
#include "solvers/search/region_search.h"
#include "solvers/search/symmetry_strategy.h"
#include "solvers/search/walk_strategy.h"

namespace replique {

// Of strategies that are due at the same moment, the earlier one goes first.
void addSearchStrategies(Scheduler& scheduler, Board& board, const AutoParams& params) {
  const auto add = [&](const char* name, std::unique_ptr<Strategy> strategy) {
    if (strategy) scheduler.add(name, Goal::Search, std::move(strategy));
  };
  if (params.useDynamics) add("dynamics", dynamicsStrategy(board));
  add("follower-walk", followerStrategy(board));
  for (const auto& [name, tactic] : tacticsFor(board.graph)) add(name, walkStrategy(board, tactic));
  add("ejection", ejectionStrategy(board));
  add("patches", patchStrategy(board));
  add("groups", groupStrategy(board));
  add("regions", regionStrategy(board));
  add("guided-regions", guidedRegionStrategy(board));
  add("automorphisms", symmetryStrategy(board));
  add("orbit-search", orbitStrategy(board));
}

void addProofStrategies(Scheduler& scheduler, Prover& prover) {
  const auto add = [&](const char* name, std::unique_ptr<Strategy> strategy) {
    scheduler.add(name, Goal::Proof, std::move(strategy));
  };
  add("cover", coverStrategy(prover));
  add("branch-and-reduce", branchAndReduceStrategy(prover));
  add("blocks", blockStrategy(prover));
  add("estimates", estimateStrategy(prover));
  add("tree", treeStrategy(prover));
  add("colouring", colouringStrategy(prover));
  add("second-tree", secondTreeStrategy(prover));
  add("descent", descentStrategy(prover));
  add("orbital-split", orbitalSplitStrategy(prover));
}

}  // namespace replique
