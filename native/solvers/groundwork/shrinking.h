#pragma once

#include <optional>

#include "solvers/search/board.h"

namespace replique {

// A strategy that shrinks a copy of the conflicts, and posts what is left.
class Shrinking : public Strategy {
 public:
  // The control is the whole solve's.
  Shrinking(Board& board, const Control& control) : board_(board), pacer_(control) {}

  Work entryFee() const override;
  Work advance(Work work, const Control& control) final;

 protected:
  // Works on the copy until the pacer has passed `stepLimit`.
  virtual void shrink(Reducer& copy, std::uint64_t stepLimit) = 0;
  // After each turn. It may call post() or retire(), and must then let go of the copy.
  virtual void review(const Control& control) = 0;

  bool canRun() const { return !retired_ && problem_.hasRoomForRules(); }
  bool hasStarted() const { return copy_.has_value(); }
  // Its work so far, and what a new stage would cost.
  double spent() const { return double(workOf(pacer_.spent())); }
  double switchWork() const;
  // The copy's vertices, and its entries, as parts of what they were.
  double verticesLeft() const;
  double entriesLeft() const;

  void post(Exhausted exhausted, const Control& control);
  void retire();

  Board& board_;
  Problem& problem_ = board_.problem;

 private:
  Work workOf(std::uint64_t steps) const;

  Pacer pacer_;
  std::optional<Reducer> copy_;
  bool retired_ = false;
};

}  // namespace replique
