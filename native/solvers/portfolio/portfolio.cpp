#include "solvers/portfolio/portfolio.h"

#include "base/parallel.h"
#include "graph/cliques.h"
#include "reductions/quick_clique.h"
#include "solvers/portfolio/budget.h"
#include "solvers/portfolio/reduced_problem.h"
#include "solvers/portfolio/strategies.h"

namespace replique {
namespace {

// Handing a clique on may take a pass over the vertices, so a turn is worth at least that.
constexpr Work kTurnPerVertex = 5;
// A smaller graph's greedy cliques are found sooner than a thread wakes.
constexpr Vertex kLeastSideBySide = 10'000;

// The one loop: every strategy's turn starts and ends here.
StopReason takeTurns(ReducedProblem& problem, const SolveParams& params, const Control& control,
                     Ledger& ledger) {
  const Graph& graph = problem.graph();
  Incumbent& incumbent = problem.incumbent();
  const Budget budget(graph, params.method, control);
  Board board(graph, incumbent, params.seed, control.maxThreads());
  Prover prover(graph, incumbent, control.maxThreads());
  Scheduler scheduler(kTurnPerVertex * graph.order());
  addSearchStrategies(scheduler, board, params.portfolio);
  addProofStrategies(scheduler, prover);

  double improvedAt = 0;
  while (!problem.outer().finished()) {
    control.checkpoint();
    board.spent = scheduler.spent();
    board.enough = problem.enough();
    const Standing standing{double(board.spent), improvedAt,
                            prover.remainingWork() / control.maxThreads()};
    Scheduler::Seat* seat = scheduler.choose(budget.proofShare(standing));
    if (!seat || budget.exhausted(standing)) return StopReason::WorkLimit;

    const double before = incumbent.weight();
    const auto book = [&](Work work) {
      problem.publish();
      ledger.enter(seat->name, work);
    };
    try {
      book(scheduler.run(*seat, control));
    } catch (const Interrupted&) {
      if (!control.cancelled()) book(0);
      throw;
    }
    if (incumbent.weight() > before) improvedAt = double(scheduler.spent());
  }
  return StopReason::Optimal;
}

void startGreedily(const Graph& graph, Incumbent& incumbent, Ledger& ledger,
                   const Control& control) {
  // The order of the vertices may itself say something: for codes it gives the lexicographic one.
  incumbent.offer(greedyClique(graph, {}));
  if (!incumbent.finished()) incumbent.offer(quickClique(graph, control));
  ledger.enter(Ledger::kGreedy);
}

// Nothing if a greedy clique has ended the solve.
std::optional<Reduction> startAndReduce(const Graph& graph, Incumbent& incumbent, Ledger& ledger,
                                        const Control& control) {
  std::optional<Reduction> reduction;
  // The rules for a sparse complement need no clique, so there the two can run side by side.
  const bool sideBySide =
      graph.layout() == Layout::SparseComplement && graph.order() >= kLeastSideBySide;
  if (sideBySide) {
    parallelFor(control, 2, [&](std::size_t task) {
      if (task == 0) return startGreedily(graph, incumbent, ledger, control);
      if (!incumbent.finished()) reduction.emplace(graph, 0, control);
    });
  } else {
    startGreedily(graph, incumbent, ledger, control);
    if (!incumbent.finished()) reduction.emplace(graph, incumbent.weight(), control);
  }
  if (incumbent.finished()) reduction.reset();
  return reduction;
}

}  // namespace

StopReason runPortfolio(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger) {
  control.checkpoint();
  std::optional<Reduction> reduction = startAndReduce(graph, incumbent, ledger, control);
  if (!reduction) return StopReason::Optimal;
  ReducedProblem problem(graph, std::move(*reduction), params, control, incumbent);
  ledger.enter("reductions");
  if (incumbent.finished()) return StopReason::Optimal;
  return takeTurns(problem, params, control, ledger);
}

}  // namespace replique
