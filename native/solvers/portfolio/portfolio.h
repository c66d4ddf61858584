#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "reductions/reduction.h"
#include "solvers/incumbent.h"
#include "solvers/ledger.h"
#include "solvers/proof/piece.h"

namespace replique {

class Stage;

// The strategies of 'auto' and 'exact' on one graph, which it runs a turn at a time. When the
// groundwork finds a smaller graph it goes on there, and carries cliques and bounds back.
class Portfolio {
 public:
  // Making it, or a new stage of it, takes about this much for each vertex.
  static constexpr Work kSetupPerVertex = 30;

  // All of these must outlive it.
  Portfolio(FixedPoint weights, const SolveParams& params, const Control& control,
            Incumbent& incumbent, Ledger& ledger);
  Portfolio(const Graph& graph, const SolveParams& params, const Control& control,
            Incumbent& incumbent, Ledger& ledger)
      : Portfolio(FixedPoint(graph), params, control, incumbent, ledger) {}
  ~Portfolio();

  // What a caller may change between turns, where the graph is a part of a larger job.
  struct Terms {
    // The proof looks only for heavier cliques. If there are none, the incumbent counts as proved.
    Weight floor = 0;
    // The proof's share of the work. With this, the budget is never used up.
    std::optional<double> proofShare;
    // See Forest::turnRoundAfter.
    Work turnRoundAfter = kEndless;
  };
  Terms terms;

  // False if the budget is used up, or no strategy wants a turn. When the time runs out it leaves
  // its best in the incumbent and throws Interrupted.
  bool takeTurn();
  // Brings the incumbent up to date. On a large graph it may be a few turns behind.
  void publishClique();
  Work spent() const;
  Work spentOnProof() const { return spentOnProof_; }

  // How long the proof has to go, in the work of one lane; infinite if unknown. It is closer if
  // updateForecast() is called now and then, which throws as takeTurn() does.
  double forecast() const;
  void updateForecast();

  // These two are of the caller's graph, and may follow an interruption.
  // Nothing unless a search that can list them is under way.
  std::optional<Pieces> openPieces() const;
  // The one piece that the reductions and the closed components leave.
  Piece settledPiece() const;

 private:
  bool runNextSeat();
  void book(const char* name, Work work, bool improved);
  void publishBound();
  void lift(Pieces& pieces) const;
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
  Work spentOnProof_ = 0;
  Work improvedAt_ = 0;
  Work publishedAt_ = 0;
  // Of a clique that is still to be published; null if there is none.
  const char* finder_ = nullptr;
  double foundAtMs_ = 0;
};

// The first cliques of a solve.
void startGreedily(const Graph& graph, const Control& control, Incumbent& incumbent,
                   Ledger& ledger);

// A whole solve by those methods, from greedy cliques on.
StopReason runPortfolio(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger);

}  // namespace replique
