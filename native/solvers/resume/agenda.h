#pragma once

#include <algorithm>
#include <deque>

#include "solvers/resume/errand.h"

namespace replique {

// Works through a list of pieces, an errand at a time. Once it has finished, none of them has a
// clique heavier than the desk's best.
class Agenda {
 public:
  // The desk must outlive it.
  Agenda(Desk& desk, Pieces pieces);

  // As an Errand's.
  Work advance();
  bool finished() const { return !errand_ && waiting_.empty(); }
  double forecast() const;
  Pieces openPieces(Work bearable);
  bool isSteady(Work bearable) const { return !errand_ || errand_->isSteady(lessSetup(bearable)); }

 private:
  Work startErrand();
  std::size_t companions() const;
  void recount();
  Work lessSetup(Work work) const { return work - std::min(work, setup_); }

  Desk& desk_;
  std::deque<Piece> waiting_;
  double waitingWork_ = 0;  // of one lane
  std::unique_ptr<Errand> errand_;
  Work setup_ = 0;  // of the errand
};

}  // namespace replique
