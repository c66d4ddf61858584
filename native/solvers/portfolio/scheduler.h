#pragma once

#include <memory>
#include <vector>

#include "solvers/strategy.h"

namespace replique {

// Groundwork is what makes the problem easier for the others. Its claims are odds against all the
// search and the proof together.
enum class Goal : std::uint8_t { Groundwork, Search, Proof };

struct Division {
  double proof;           // of what the groundwork leaves; the searches get the rest
  double groundwork = 1;  // scales its claims
};

// Decides whose turn it is, from counted work alone.
//
// Each strategy earns credit in proportion to its claim, and pays for the work that it really does.
// The next turn goes to the one that is first out of debt and can pay its entry fee. This is
// weighted fair queueing (Demers, Keshav and Shenker, 1989): a step that overruns only delays its
// own next turn, and claims may change at any time.
class Scheduler {
 public:
  struct Seat {
    const char* name;
    Goal goal;
    std::unique_ptr<Strategy> strategy;
    double share = 0;
    double credit = 0;
    Work spent = 0;
    Work gainedAt = 0;  // what all had spent after its last turn that gained
  };

  // No turn is shorter than `shortestTurn`, unless a strategy ends it sooner.
  explicit Scheduler(Work shortestTurn = 0);

  void add(const char* name, Goal goal, std::unique_ptr<Strategy> strategy);

  // Null if none asks for a turn.
  Seat* choose(Division division);
  // Gives a turn to the seat that choose() returned, and returns its work. Groundwork that runs out
  // of memory is dropped, and so is a search, as long as another is left.
  Work run(Seat& seat, const Control& control);
  // For a seat whose turn has just improved the clique or the bound.
  void reward(Seat& seat) const { seat.gainedAt = spent_; }

  bool anyInsists() const;
  Work spent() const { return spent_; }

 private:
  double claimOf(const Seat& seat) const;
  Work feeOf(const Seat& seat) const;
  void divideShares(Division division);
  bool isDispensable(const Seat& seat) const;

  std::vector<Seat> seats_;
  Work shortestTurn_;
  Work longestTurn_;
  Work spent_ = 0;
};

}  // namespace replique
