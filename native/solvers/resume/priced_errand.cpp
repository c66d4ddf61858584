// Goes on with a priced tree. It anneals the prices once, on all the vertices that the pieces name,
// and then searches one piece after another.
#include <algorithm>

#include "base/error.h"
#include "graph/subgraphs.h"
#include "solvers/proof/proof.h"
#include "solvers/resume/errand.h"

namespace replique {
namespace {

constexpr Work kTurn = 1'000'000;

class PricedErrand final : public Errand {
 public:
  PricedErrand(Desk& desk, Pieces pieces)
      : desk_(desk),
        hull_(hullOf(pieces)),
        base_(desk.fixed.sum(hull_.clique)),
        problem_(inducedProblem(desk.fixed, hull_.candidates, desk.control)),
        proof_(problem_, desk.fixed.sum(hull_.candidates), 1),
        search_(pricedTreeOn(proof_, within(std::move(pieces)))) {}

  bool hasRoom() const { return problem_.hasRoomForConflicts(); }

  Work advance() override {
    // The search goes by the record's weight, and has a find of its own only if that has risen.
    proof_.bracket.adopt({{}, desk_.best.weight - base_});
    floor_ = proof_.bracket.best.weight;
    Work work = kTurn;
    try {
      work = search_->advance(kTurn, desk_.control);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::OutOfMemory) throw;
      lacksRoom_ = true;
    }
    spent_ += work;
    handOn();
    return work;
  }
  bool finished() const override {
    return proof_.bracket.closed() || lacksRoom_ || search_->hasGivenUp();
  }
  std::optional<Piece> sequel() const override {
    return proof_.bracket.closed() ? std::nullopt : std::optional(hull_);
  }
  double forecast() const override {
    const double own = search_->remainingWork();
    const auto spent = double(spent_);
    return own < Technique::kUnknown ? own : std::max(hull_.work - spent, spent / 2);
  }

  Pieces openPieces(Work /*bearable*/) override {
    handOn();
    std::optional<Pieces> pieces = search_->openPieces();
    if (!pieces) return {hull_};
    apportion(forecast(), *pieces);
    rename(*pieces, hull_.candidates);
    surround(*pieces, pieceOf(hull_.clique));
    return std::move(*pieces);
  }
  // The next run must anneal again.
  bool isSteady(Work bearable) const override {
    constexpr Work kWorkPerAnnealing = 4;
    return spent_ < bearable || spent_ > kWorkPerAnnealing * annealing_;
  }

 private:
  Pieces within(Pieces pieces) const {
    for (Piece& piece : pieces) {
      renumberWithin(hull_.candidates, piece.clique);
      renumberWithin(hull_.candidates, piece.candidates);
    }
    return pieces;
  }

  void handOn() {
    searched_ |= proof_.nodes > 0;
    if (!searched_) annealing_ = spent_;
    desk_.nodes += std::exchange(proof_.nodes, 0);
    if (proof_.bracket.best.weight <= floor_) return;
    std::vector<Vertex> clique = hull_.clique;
    for (const Vertex v : proof_.bracket.best.clique) clique.push_back(hull_.candidates[v]);
    desk_.offer(std::move(clique));
  }

  Desk& desk_;
  Piece hull_;
  Weight base_;
  Problem problem_;
  Proof proof_;
  std::unique_ptr<Technique> search_;
  Weight floor_ = 0;
  Work spent_ = 0;
  Work annealing_ = 0;
  bool searched_ = false;
  bool lacksRoom_ = false;
};

}  // namespace

std::unique_ptr<Errand> pricedErrand(Desk& desk, const Pieces& pieces) {
  auto errand = std::make_unique<PricedErrand>(desk, pieces);
  return errand->hasRoom() ? std::move(errand) : nullptr;
}

}  // namespace replique
