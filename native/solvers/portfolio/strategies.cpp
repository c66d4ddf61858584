#include "solvers/portfolio/strategies.h"

#include "solvers/bounds/cover_strategy.h"
#include "solvers/groundwork/strategies.h"
#include "solvers/portfolio/shortlist.h"
#include "solvers/search/belief_search.h"
#include "solvers/search/dynamics_strategy.h"
#include "solvers/search/ejection_search.h"
#include "solvers/search/groups/group_strategy.h"
#include "solvers/search/orbit_search.h"
#include "solvers/search/patch_search.h"
#include "solvers/search/region_search.h"
#include "solvers/search/symmetry_strategy.h"
#include "solvers/search/walk_strategy.h"

// Of strategies that are due at the same moment, the earlier one goes first.
namespace replique {

void addGroundwork(Scheduler& scheduler, Board& board, Prover& prover, const Control& control) {
  const auto add = [&](const char* name, std::unique_ptr<Strategy> strategy) {
    scheduler.add(name, Goal::Groundwork, std::move(strategy));
  };
  add("reductions", coreStrategy(board));
  add("reductions", numberingStrategy(board));
  add("reductions", ruleStrategy(board, control));
  add("reductions", crownStrategy(board, control));
  add("struction", structionStrategy(board, control));
  add("prices", priceStrategy(board, prover));
  add("sampled-prices", sampleStrategy(board));
}

void addSearchStrategies(Scheduler& scheduler, Board& board, const AutoParams& params,
                         const Control& control) {
  const auto add = [&](const char* name, std::unique_ptr<Strategy> strategy) {
    if (strategy) scheduler.add(name, Goal::Search, std::move(strategy));
  };
  if (params.useDynamics) add("dynamics", dynamicsStrategy(board));
  add("follower-walk", followerStrategy(board));
  for (const auto& [name, tactic] : tacticsFor(board.graph)) add(name, walkStrategy(board, tactic));
  add("ejection", ejectionStrategy(board));
  add("beliefs", beliefStrategy(board));
  if (params.useShortlists) add("shortlist", shortlistStrategy(board, control));
  add("patches", patchStrategy(board));
  add("groups", groupStrategy(board));
  add("regions", regionStrategy(board));
  add("guided-regions", guidedRegionStrategy(board));
  add("automorphisms", symmetryStrategy(board));
  add("orbit-search", orbitStrategy(board));
}

void addProofStrategies(Scheduler& scheduler, Prover& prover) {
  const auto add = [&](const char* name, TechniqueMaker make) {
    scheduler.add(name, Goal::Proof, onEachProof(prover, make));
  };
  scheduler.add("cover", Goal::Proof, coverStrategy(prover));
  add("branch-and-reduce", branchAndReduceTechnique);
  add("priced-tree", pricedTreeTechnique);
  add("blocks", blockTechnique);
  add("estimates", estimateTechnique);
  add("tree", treeTechnique);
  add("colouring", colouringTechnique);
  add("second-tree", secondTreeTechnique);
  add("descent", descentTechnique);
  add("orbital-split", orbitalSplitTechnique);
}

}  // namespace replique
