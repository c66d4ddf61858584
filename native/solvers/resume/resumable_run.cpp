// A first run is an ordinary solve, whose portfolio lists its open pieces when asked.
//
// A later run works through those as an agenda, which gets the proof's share of the work. The rest
// goes to an ordinary portfolio, which searches from new starts and lowers the bound. It also
// guards against a checkpoint that was made before the best technique had shown itself.
#include "solvers/resume/resumable_run.h"

#include <algorithm>
#include <cmath>

#include "graph/cliques.h"
#include "solvers/portfolio/budget.h"
#include "solvers/portfolio/pace.h"
#include "solvers/portfolio/portfolio.h"
#include "solvers/resume/agenda.h"
#include "solvers/resume/saving.h"

namespace replique {
namespace {

// Of the portfolio's work, while there is an agenda.
constexpr double kSideProofShare = 0.3;
// The portfolio must look this many times as short as the agenda to take its place.
constexpr double kFarShorter = 8;
// A checkpoint may forget one part in so many of a run's work.
constexpr Work kWorkPerForgotten = 8;
// Making checkpoints, or starting from one, takes at most one part in so many of the time.
constexpr double kTimePerChore = 10;
constexpr double kSliceGrowth = 1.25;
// The agenda's share is taken as no less than this, and as no more than 1 less this.
constexpr double kLeastShare = 0.02;

bool isWhole(const Pieces& pieces, Vertex order) {
  return pieces.size() == 1 && pieces[0].approach == Approach::Any && pieces[0].clique.empty() &&
         candidatesOf(pieces).size() == order;
}

class ResumableRun {
 public:
  ResumableRun(const Graph& graph, const SolveParams& params, const Control& control,
               Incumbent& incumbent, Ledger& ledger)
      : graph_(graph),
        params_(params),
        saving_(*params.saving),
        control_(control),
        incumbent_(incumbent),
        ledger_(ledger) {
    if (!saving_.from) return;
    const Checkpoint& from = *saving_.from;
    params_.seed += std::uint64_t(from.work);
    incumbent_.tightenBound(from.bound);
    incumbent_.offer(from.best);
    ledger_.enter("checkpoint");
    desk_.offer(from.best);
    if (!isWhole(from.pieces, graph.order())) agenda_.emplace(desk_, from.pieces);
  }

  StopReason run() {
    if (agenda_) handOn(0);
    startGreedily(graph_, control_, incumbent_, ledger_);
    double saveAtMs = saving_.everyMs;
    double sliceMs = saving_.sliceMs;
    for (double now = 0; !incumbent_.finished();) {
      if (!(agenda_ ? shareTurn(*agenda_) : takeTurn())) return StopReason::WorkLimit;
      if (pace_.isDue()) incumbent_.report(estimate());
      const double before = std::exchange(now, control_.elapsedMs());
      // A long step may be one that the next slice must take again, as the first step is.
      sliceMs = std::max(sliceMs, kTimePerChore * (now - before));
      if (now >= sliceMs) {
        if (isSteady()) return StopReason::TimeLimit;
        sliceMs = kSliceGrowth * now;
      }
      if (now >= saveAtMs && !incumbent_.finished()) {
        save();
        const double after = control_.elapsedMs();
        saveAtMs = after + std::max(saving_.everyMs, kTimePerChore * (after - now));
      }
    }
    return StopReason::Optimal;
  }

  // It may follow an interruption.
  void save() {
    Checkpoint checkpoint;
    if (portfolio_) portfolio_->publishClique();
    if (!incumbent_.proved()) checkpoint.pieces = openPieces();
    // Those with no candidates are just cliques.
    for (const Piece& piece : checkpoint.pieces) {
      if (piece.candidates.empty()) desk_.offer(piece.clique);
    }
    std::erase_if(checkpoint.pieces, [](const Piece& piece) { return piece.candidates.empty(); });
    incumbent_.offer(desk_.best.clique);
    if (checkpoint.pieces.empty()) incumbent_.tightenBound(incumbent_.weight());
    if (incumbent_.proved()) checkpoint.pieces.clear();

    // As maximal as a result's.
    std::vector<Vertex> best = incumbent_.clique();
    std::ranges::sort(best);
    checkpoint.best = greedyClique(graph_, best);
    checkpoint.bound = std::max(incumbent_.upperBound(), incumbent_.weight());
    checkpoint.elapsedMs = earlier_.elapsedMs + control_.elapsedMs();
    checkpoint.work = earlier_.work + double(spent());
    checkpoint.isShare = earlier_.isShare;
    checkpoint.estimate = estimate();
    saving_.save(std::move(checkpoint));
  }

 private:
  Work spent() const { return agendaSpent_ + (portfolio_ ? portfolio_->spent() : 0); }
  Work bearable() const { return spent() / kWorkPerForgotten; }

  Portfolio& portfolio() {
    if (portfolio_) return *portfolio_;
    Portfolio& made = portfolio_.emplace(fixed_, params_, control_, incumbent_, ledger_);
    // The first roots of a large graph tend to hold its best clique, so they get some time first.
    made.terms.turnRoundAfter = earlier_.work < double(saving_.trialWork) ? saving_.trialWork : 0;
    // A share's runs are too short for a second proof to gain anything.
    if (agenda_) made.terms.proofShare = earlier_.isShare ? 0 : kSideProofShare;
    return made;
  }

  bool takeTurn() {
    portfolio().updateForecast();
    return portfolio().takeTurn();
  }

  // Gives a turn to the agenda or to the portfolio. False if the budget is used up.
  bool shareTurn(Agenda& agenda) {
    const double weight = incumbent_.weight();
    if (portfolioCredit_ > 0) {
      const Work before = spent();
      const bool goesOn = portfolio().takeTurn();
      portfolioCredit_ -= goesOn ? double(spent() - before) : HUGE_VAL;
      if (incumbent_.weight() > weight) improvedAt_ = earlier_.work + double(spent());
      if (isOvertaken(agenda)) {
        agenda_.reset();
        portfolio().terms.proofShare.reset();
      }
      return true;
    }

    const double left = agenda.forecast();
    if (budget_.exhausted({double(spent()), 0, left})) return false;
    if (weight > std::exchange(fetched_, weight)) desk_.offer(incumbent_.clique());
    const Work work = agenda.advance();
    agendaSpent_ += work;
    handOn(work);
    const double spentInAll = earlier_.work + double(spent());
    const Division division = budget_.divide({spentInAll, improvedAt_, left, earlier_.isShare});
    const double share = std::clamp(division.proof, kLeastShare, 1 - kLeastShare);
    portfolioCredit_ += double(work) * (1 - share) / share;
    return true;
  }

  void handOn(Work work) {
    if (desk_.best.weight > std::exchange(handedOn_, desk_.best.weight)) {
      incumbent_.offer(desk_.best.clique);
    }
    incumbent_.addWork(std::exchange(desk_.nodes, 0));
    if (agenda_ && agenda_->finished()) incumbent_.tightenBound(incumbent_.weight());
    ledger_.enter("pieces", work);
  }

  // An estimate may be wrong, so this never gives up more than about what this run has spent.
  bool isOvertaken(const Agenda& agenda) const {
    if (earlier_.isShare || !portfolio_ || earlier_.work > double(spent())) return false;
    return portfolio_->spentOnProof() >= saving_.trialWork &&
           kFarShorter * portfolio_->forecast() < agenda.forecast();
  }

  bool isSteady() const {
    if (agenda_) return agenda_->isSteady(bearable());
    return portfolio_ && replique::isSteady(*portfolio_, saving_.trialWork);
  }

  Pieces openPieces() {
    if (agenda_) return agenda_->openPieces(bearable());
    const bool isYoung = earlier_.work + double(spent()) < double(saving_.trialWork);
    if (!portfolio_ || isYoung) return {wholePiece(graph_.order())};
    return piecesOf(*portfolio_, saving_.trialWork);
  }

  std::optional<ProofEstimate> estimate() {
    if (agenda_) return pace_.estimate(agendaSpent_, agenda_->forecast());
    if (!portfolio_) return std::nullopt;
    return pace_.estimate(agendaSpent_ + portfolio_->spentOnProof(), portfolio_->forecast());
  }

  const Graph& graph_;
  SolveParams params_;
  const Saving& saving_;
  const Control& control_;
  Incumbent& incumbent_;
  Ledger& ledger_;

  const Checkpoint none_;
  const Checkpoint& earlier_ = saving_.from ? *saving_.from : none_;
  FixedPoint fixed_{graph_};
  Budget budget_{Problem(fixed_), params_.method, control_};
  Pace pace_{control_, earlier_.elapsedMs};
  Desk desk_{fixed_, control_, saving_.trialWork};
  std::optional<Agenda> agenda_;
  std::optional<Portfolio> portfolio_;

  Work agendaSpent_ = 0;
  // The portfolio starts in debt, for about what it takes to make it.
  double portfolioCredit_ = -double(Portfolio::kSetupPerVertex * graph_.order());
  double improvedAt_ = 0;
  double fetched_ = 0;
  Weight handedOn_ = 0;
};

}  // namespace

StopReason runResumably(const Graph& graph, const SolveParams& params, const Control& control,
                        Incumbent& incumbent, Ledger& ledger) {
  ResumableRun run(graph, params, control, incumbent, ledger);
  StopReason reason = StopReason::TimeLimit;
  try {
    reason = run.run();
  } catch (const Interrupted&) {
    run.save();
    throw;
  }
  run.save();
  return reason;
}

}  // namespace replique
