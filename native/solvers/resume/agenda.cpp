#include "solvers/resume/agenda.h"

#include <iterator>

namespace replique {
namespace {

constexpr Work kWorkPerListed = 30;

}  // namespace

Agenda::Agenda(Desk& desk, Pieces pieces)
    : desk_(desk),
      waiting_(std::make_move_iterator(pieces.begin()), std::make_move_iterator(pieces.end())) {
  recount();
}

void Agenda::recount() {
  waitingWork_ = 0;
  for (const Piece& piece : waiting_) {
    const int lanes = isByColours(piece.approach) ? desk_.control.maxThreads() : 1;
    waitingWork_ += piece.work / lanes;
  }
}

double Agenda::forecast() const { return waitingWork_ + (errand_ ? errand_->forecast() : 0); }

Work Agenda::advance() {
  desk_.control.checkpoint();
  const Work work = errand_ ? errand_->advance() : startErrand();
  if (errand_ && errand_->finished()) {
    if (std::optional<Piece> sequel = errand_->sequel()) waiting_.push_front(std::move(*sequel));
    errand_.reset();
    recount();
  }
  return work;
}

// How many of the first pieces go into one errand: a family, or those of one tree.
std::size_t Agenda::companions() const {
  const auto continues = [&](std::size_t i) {
    return i < waiting_.size() && waiting_[i].continuesFamily;
  };
  const Approach approach = waiting_[0].approach;
  std::size_t count = 1;
  while (continues(count)) ++count;
  if (count > 1 || approach == Approach::Any) return count;
  while (count < waiting_.size() && waiting_[count].approach == approach && !continues(count + 1)) {
    ++count;
  }
  return count;
}

// The pieces leave the list only once their errand is made, since making it may be interrupted.
Work Agenda::startErrand() {
  const auto end = waiting_.begin() + std::ptrdiff_t(companions());
  Pieces pieces(waiting_.begin(), end);
  Work work = 0;
  for (Piece& piece : pieces) {
    desk_.control.checkpoint();
    work += kWorkPerListed * (piece.clique.size() + piece.candidates.size() + 1);
    dropUnfit(piece, desk_.fixed.graph());
    desk_.offer(piece.clique);
  }

  Piece& first = pieces[0];
  const bool isFamily = pieces.size() > 1 && pieces[1].continuesFamily;
  if (isFamily || first.approach != Approach::Any) {
    const auto byApproach = isByColours(first.approach) ? treeErrand : pricedErrand;
    errand_ = (isFamily ? familyErrand : byApproach)(desk_, pieces);
    if (!errand_) {
      // The advice does not fit them, so they come up again without it.
      for (auto piece = waiting_.begin(); piece != end; ++piece) {
        piece->approach = Approach::Any;
        piece->continuesFamily = false;
      }
      return work;
    }
  } else if (desk_.fixed.sum(first.clique) + desk_.fixed.sum(first.candidates) >
             desk_.best.weight) {
    errand_ = portfolioErrand(desk_, std::move(first));
  }
  waiting_.erase(waiting_.begin(), end);
  recount();
  return setup_ = work;
}

Pieces Agenda::openPieces(Work bearable) {
  Pieces pieces = errand_ ? errand_->openPieces(lessSetup(bearable)) : Pieces();
  pieces.insert(pieces.end(), waiting_.begin(), waiting_.end());
  return pieces;
}

}  // namespace replique
