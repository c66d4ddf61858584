// Solves one piece as a graph of its own. The best clique is known, so the proof gets all the work.
#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "graph/cliques.h"
#include "graph/subgraphs.h"
#include "reductions/conflict_problem.h"
#include "solvers/portfolio/portfolio.h"
#include "solvers/resume/errand.h"

namespace replique {
namespace {

Piece sorted(Piece piece) {
  std::ranges::sort(piece.candidates);
  piece.approach = Approach::Any;
  piece.continuesFamily = false;
  return piece;
}

class PortfolioErrand final : public Errand {
 public:
  PortfolioErrand(Desk& desk, Piece piece)
      : desk_(desk),
        piece_(sorted(std::move(piece))),
        base_(desk.fixed.sum(piece_.clique)),
        fixed_(inducedProblem(desk.fixed, piece_.candidates, desk.control)),
        incumbent_(fixed_.graph(), params_, desk.control),
        ledger_(incumbent_, desk.control),
        portfolio_(fixed_, params_, desk.control, incumbent_, ledger_) {
    portfolio_.terms.proofShare = 1;
    portfolio_.terms.turnRoundAfter = 0;
    offerPartOfBest();
    startGreedily(fixed_.graph(), desk.control, incumbent_, ledger_);
    handOn();
  }

  Work advance() override {
    const Work before = portfolio_.spent();
    portfolio_.terms.floor = desk_.best.weight - base_;
    portfolio_.updateForecast();
    if (!portfolio_.takeTurn()) throw Error(ErrorCode::Internal, "a piece has no strategy left");
    handOn();
    return portfolio_.spent() - before;
  }
  bool finished() const override { return incumbent_.proved(); }

  // A young portfolio knows less than the search that made the piece.
  double forecast() const override {
    const double own = portfolio_.forecast();
    const double given = piece_.work - double(portfolio_.spent());
    const bool isYoung = portfolio_.spentOnProof() < desk_.trialWork;
    return given > 0 && std::isfinite(given) && (isYoung || std::isinf(own)) ? given : own;
  }

  Pieces openPieces(Work bearable) override {
    portfolio_.publishClique();
    handOn();
    if (finished()) return {};
    if (portfolio_.spent() < bearable && !replique::isSteady(portfolio_, desk_.trialWork)) {
      return {piece_};
    }
    Pieces pieces = piecesOf(portfolio_, desk_.trialWork);
    if (std::isinf(workOf(pieces))) apportion(forecast(), pieces);
    rename(pieces, piece_.candidates);
    surround(pieces, pieceOf(piece_.clique));
    return pieces;
  }
  bool isSteady(Work bearable) const override {
    return portfolio_.spent() < bearable || replique::isSteady(portfolio_, desk_.trialWork);
  }

 private:
  // Where the piece falls into components, the best clique has a good start for most of them.
  void offerPartOfBest() {
    std::vector<Vertex> part = desk_.best.clique;
    renumberWithin(piece_.candidates, part);
    incumbent_.offer(greedyClique(fixed_.graph(), part));
  }

  void handOn() {
    desk_.nodes += incumbent_.takeIterations();
    if (incumbent_.weight() == handedOn_) return;
    handedOn_ = incumbent_.weight();
    std::vector<Vertex> clique = piece_.clique;
    for (const Vertex v : incumbent_.clique()) clique.push_back(piece_.candidates[v]);
    desk_.offer(std::move(clique));
  }

  Desk& desk_;
  Piece piece_;
  Weight base_;
  FixedPoint fixed_;
  SolveParams params_;
  Incumbent incumbent_;
  Ledger ledger_;
  Portfolio portfolio_;
  double handedOn_ = -1;
};

}  // namespace

std::unique_ptr<Errand> portfolioErrand(Desk& desk, Piece piece) {
  return std::make_unique<PortfolioErrand>(desk, std::move(piece));
}

}  // namespace replique
