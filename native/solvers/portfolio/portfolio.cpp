#include "solvers/portfolio/portfolio.h"

#include <algorithm>

#include "graph/cliques.h"
#include "reductions/quick_clique.h"
#include "solvers/portfolio/pace.h"
#include "solvers/portfolio/stage.h"
#include "solvers/proof/lifted_pieces.h"

namespace replique {
namespace {

// Lifting cliques takes at most one part in so many of the work.
constexpr Work kWorkPerLift = 16;

}  // namespace

Portfolio::Portfolio(FixedPoint weights, const SolveParams& params, const Control& control,
                     Incumbent& incumbent, Ledger& ledger)
    : params_(params),
      control_(control),
      outer_(incumbent),
      ledger_(ledger),
      stage_(std::make_unique<Stage>(std::move(weights), Stage::Origin::Caller, incumbent, params,
                                     control)) {}

Portfolio::~Portfolio() = default;

Work Portfolio::spent() const { return spentBefore_ + stage_->scheduler.spent(); }

double Portfolio::enough() const {
  const double bound = stage_->incumbent.upperBound();
  if (!params_.target) return bound;
  return std::min(bound, *params_.target - stage_->problem.fixed().nearest(offset_));
}

bool Portfolio::takeTurn() {
  try {
    if (runNextSeat()) return true;
  } catch (const Interrupted&) {
    if (!control_.cancelled()) publishClique();
    throw;
  }
  publishClique();
  return false;
}

// The one loop: every strategy's turn starts and ends here.
bool Portfolio::runNextSeat() {
  control_.checkpoint();
  Stage& stage = *stage_;
  stage.prover.turnRoundAfter(terms.turnRoundAfter);
  if (terms.floor > offset_) {
    spentBefore_ += stage.prover.raiseFloor(terms.floor - offset_, control_);
    if (stage.incumbent.proved()) {
      book("floor", 0, true);
      return true;
    }
  }
  stage.board.spent = spent();
  stage.board.enough = enough();
  const Standing standing{double(spent()), double(improvedAt_),
                          stage.prover.remainingWork() / control_.maxThreads()};
  Division division = stage.budget.divide(standing);
  division.proof = terms.proofShare.value_or(division.proof);
  Scheduler::Seat* seat = stage.scheduler.choose(division);
  const bool exhausted = !terms.proofShare && stage.budget.exhausted(standing);
  if (!seat || (exhausted && !stage.scheduler.anyInsists())) return false;

  const char* name = seat->name;
  const double weight = stage.incumbent.weight();
  const double bound = stage.incumbent.upperBound();
  Work work = 0;
  try {
    work = stage.scheduler.run(*seat, control_);
  } catch (const Interrupted&) {
    if (!control_.cancelled()) book(name, 0, stage.incumbent.weight() > weight);
    throw;
  }
  if (seat->goal == Goal::Proof) spentOnProof_ += work;
  bool improved = stage.incumbent.weight() > weight;
  if (improved || stage.incumbent.upperBound() < bound) stage.scheduler.reward(*seat);
  if (auto& reduction = stage.board.reduction) {
    book(name, 0, improved);
    enter(std::move(*reduction));
    improved = true;
  }
  book(name, work, improved);
  return true;
}

void Portfolio::book(const char* name, Work work, bool improved) {
  if (improved) improvedAt_ = spent();
  if (liftings_.empty()) return ledger_.enter(name, work);

  Incumbent& inner = stage_->incumbent;
  inner.passWorkTo(outer_);
  if (improved) {
    finder_ = name;
    foundAtMs_ = control_.elapsedMs();
  }
  const bool isDue = spent() - publishedAt_ >= kWorkPerLift * liftWork_;
  if (isDue || inner.weight() >= enough()) {
    if (finder_ != name) ledger_.enter(name, std::exchange(work, 0));
    publishClique();
  }
  publishBound();
  ledger_.enter(name, work);
}

void Portfolio::publishClique() {
  if (!finder_) return;
  std::vector<Vertex> clique = stage_->incumbent.clique();
  for (auto step = liftings_.rbegin(); step != liftings_.rend(); ++step)
    clique = step->lift(clique);
  publishedAt_ = spent();
  const char* finder = std::exchange(finder_, nullptr);
  if (outer_.offer(clique, foundAtMs_)) ledger_.enter(finder);
}

void Portfolio::publishBound() {
  const Incumbent& inner = stage_->incumbent;
  const FixedPoint& fixed = stage_->problem.fixed();
  const double bound = fixed.highEnd(fixed.nearest(offset_) + inner.upperBound());
  outer_.tightenBound(inner.proved() ? outer_.weight() : bound);
}

void Portfolio::enter(Reduction reduction) {
  publishClique();
  const Graph& smaller = reduction.smaller.graph();
  const std::vector<Vertex> clique =
      reduction.lifting.project(stage_->incumbent.clique(), stage_->problem.graph(), smaller);
  const Weight bound = stage_->prover.bound() - reduction.lifting.offset();
  auto next = std::make_unique<Stage>(reduction.smaller, Stage::Origin::Reduction, outer_, params_,
                                      control_);
  next->board.exhausted = reduction.exhausted;
  next->incumbent.offer(clique);
  next->incumbent.tightenBound(reduction.smaller.roundedUp(bound));

  spentBefore_ = spent() + kSetupPerVertex * smaller.order();
  stage_ = std::move(next);
  offset_ += reduction.lifting.offset();
  liftWork_ += reduction.lifting.liftWork();
  liftings_.push_back(std::move(reduction.lifting));
}

double Portfolio::forecast() const { return stage_->prover.forecast(); }

void Portfolio::updateForecast() {
  try {
    if (Proof* proof = stage_->prover.current()) proof->updateForecast(control_);
  } catch (const Interrupted&) {
    if (!control_.cancelled()) publishClique();
    throw;
  }
}

void Portfolio::lift(Pieces& pieces) const {
  for (auto step = liftings_.rbegin(); step != liftings_.rend(); ++step) liftPieces(pieces, *step);
}

std::optional<Pieces> Portfolio::openPieces() const {
  std::optional<Pieces> pieces = stage_->prover.openPieces();
  if (pieces) lift(*pieces);
  return pieces;
}

Piece Portfolio::settledPiece() const {
  Pieces pieces{stage_->prover.settledPiece()};
  lift(pieces);
  return std::move(pieces[0]);
}

void startGreedily(const Graph& graph, const Control& control, Incumbent& incumbent,
                   Ledger& ledger) {
  if (incumbent.finished()) return;
  control.checkpoint();
  // The order of the vertices may itself say something: for codes it gives the lexicographic one.
  incumbent.offer(greedyClique(graph, {}));
  if (!incumbent.finished()) incumbent.offer(quickClique(graph, control));
  ledger.enter(Ledger::kGreedy);
}

StopReason runPortfolio(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger) {
  startGreedily(graph, control, incumbent, ledger);
  if (incumbent.finished()) return StopReason::Optimal;

  Portfolio portfolio(graph, params, control, incumbent, ledger);
  Pace pace(control);
  while (!incumbent.finished()) {
    if (incumbent.observed() && pace.isDue()) {
      portfolio.updateForecast();
      incumbent.report(pace.estimate(portfolio.spentOnProof(), portfolio.forecast()));
    }
    if (!portfolio.takeTurn()) return StopReason::WorkLimit;
  }
  return StopReason::Optimal;
}

}  // namespace replique
