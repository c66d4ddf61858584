#pragma once

#include <memory>
#include <vector>

#include "reductions/reduction.h"
#include "solvers/incumbent.h"
#include "solvers/ledger.h"

namespace replique {

class Stage;

// The strategies of 'auto' and 'exact' on one graph, which it runs a turn at a time. When the
// groundwork finds a smaller graph it goes on there, and carries cliques and bounds back.
class Portfolio {
 public:
  // All of these must outlive it.
  Portfolio(const Graph& graph, const SolveParams& params, const Control& control,
            Incumbent& incumbent, Ledger& ledger);
  ~Portfolio();

  // False if the budget is used up, or no strategy wants a turn. When the time runs out it leaves
  // its best in the incumbent and throws Interrupted.
  bool takeTurn();
  // Brings the incumbent up to date. On a large graph it may be a few turns behind.
  void publishClique();
  Work spent() const;

 private:
  bool runNextSeat();
  void book(const char* name, Work work, bool improved);
  void publishBound();
  void enter(Reduction reduction);
  // The weight in the present stage at which the solve is expected to end.
  double enough() const;

  const SolveParams& params_;
  const Control& control_;
  Incumbent& outer_;
  Ledger& ledger_;
  std::unique_ptr<Stage> stage_;

  // From the present stage back to the caller's graph; the last is the first step.
  std::vector<Lifting> liftings_;
  Weight offset_ = 0;
  Work liftWork_ = 0;

  Work spentBefore_ = 0;  // in earlier stages
  Work improvedAt_ = 0;
  Work publishedAt_ = 0;
  // Of a clique that is still to be published; null if there is none.
  const char* finder_ = nullptr;
  double foundAtMs_ = 0;
};

// A whole solve by those methods, from greedy cliques on.
StopReason runPortfolio(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger);

}  // namespace replique
