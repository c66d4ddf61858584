#pragma once

#include <utility>
#include <vector>

#include "solvers/problem.h"
#include "solvers/proof/technique.h"
#include "solvers/proof/tree/forest.h"

namespace replique {

// What the techniques share in the proof for one graph or component.
class Proof {
 public:
  // No clique is heavier than `bound`. The problem must outlive it.
  Proof(Problem& problem, Weight bound, std::size_t lanes)
      : problem(problem), bracket{{}, bound}, forest(problem.fixed(), lanes) {}

  Problem& problem;
  Bracket bracket;
  Forest forest;
  std::uint64_t nodes = 0;  // of all searches

  // The first call for each maker makes it.
  Technique& technique(TechniqueMaker make);
  // Gives it a turn, and returns the work.
  Work advance(TechniqueMaker make, Work work, const Control& control);

  // By all techniques, but for the forest's setup.
  Work spent() const { return charged_ - std::min(charged_, forest.firstSetupWork()); }
  // The least of the techniques' estimates.
  double remainingWork() const;

  // These three are of the search that looks shortest, and have no effect on it.
  void updateForecast(const Control& control);
  // How long it has to go, in the work of one lane.
  double forecast() const;
  // Nothing if it cannot say. It may follow an interruption.
  std::optional<Pieces> openPieces() const;

 private:
  // The technique that looks shorter than the favourite tree and all others, or null.
  const Technique* leader() const;

  Work charged_ = 0;
  std::vector<std::pair<TechniqueMaker, std::unique_ptr<Technique>>> techniques_;
};

}  // namespace replique
