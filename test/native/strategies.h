#pragma once

#include "solvers/portfolio/strategies.h"

// One side of the portfolio alone, since each side would hide the other's faults.
namespace replique::test {

// Takes turns until `work` more is spent, the incumbent is finished, or no strategy wants one.
inline void takeTurns(Scheduler& scheduler, const Incumbent& incumbent, Work work,
                      const Control& control) {
  for (const Work end = scheduler.spent() + work;
       scheduler.spent() < end && !incumbent.finished();) {
    Scheduler::Seat* seat = scheduler.choose({0.5});
    if (!seat) return;
    scheduler.run(*seat, control);
  }
}

class ProofAlone {
 public:
  ProofAlone(const Graph& graph, Incumbent& incumbent, const Control& control)
      : incumbent_(incumbent),
        control_(control),
        problem_(FixedPoint(graph)),
        prover_(problem_, incumbent, control.maxThreads()) {
    addProofStrategies(scheduler_, prover_);
  }

  void advance(Work work) { takeTurns(scheduler_, incumbent_, work, control_); }
  double remainingWork() const { return prover_.remainingWork(); }

 private:
  Incumbent& incumbent_;
  const Control& control_;
  Problem problem_;
  Prover prover_;
  Scheduler scheduler_;
};

// The heaviest clique that the searches find within `work`, or on reaching `enough`.
inline std::vector<Vertex> searchAlone(const Graph& graph, std::uint64_t seed, Work work,
                                       double enough) {
  const Control control;
  SolveParams params;
  params.target = enough;
  Incumbent incumbent(graph, params, control);
  Problem problem{FixedPoint(graph)};
  Board board(problem, incumbent, seed, 1);
  board.enough = enough;
  Scheduler scheduler;
  addSearchStrategies(scheduler, board, params.portfolio, control);
  takeTurns(scheduler, incumbent, work, control);
  return incumbent.clique();
}

}  // namespace replique::test
