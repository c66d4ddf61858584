#pragma once

#include <vector>

#include "solvers/incumbent.h"
#include "solvers/strategy.h"

namespace replique {

// The table of who did what in a solve.
class Ledger {
 public:
  Ledger(const Incumbent& incumbent, const Control& control);

  // Books to `name` the time since the last entry, and what the incumbent has gained in it. The
  // name must be a string literal.
  void enter(const char* name, Work work = 0);

  // The first clique of a solve that had no time for any strategy is a greedy one too.
  static constexpr const char* kGreedy = "greedy";

  void moveInto(SolveResult& result);

 private:
  const Incumbent& incumbent_;
  const Control& control_;
  std::vector<StrategyStats> rows_;
  const char* foundBy_ = kGreedy;
  // At the last entry.
  double timeMs_ = 0;
  double weight_;
  double bound_;
};

}  // namespace replique
