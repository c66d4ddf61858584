#pragma once

#include "base/control.h"
#include "solvers/strategy.h"

namespace replique {

// The cycles of an annealing, in its own counted work.
//
// Each mild cycle is longer than the last, as there may be no telling how long the search will run.
// A melting one gives an unrelated clique, which in a graph like a mesh is the better one in some
// places, and so gains by a merge. Melting keeps a share of the work by such gains.
//
// With a time limit, the last cycle takes all the time that is left, and follows the clock.
class Cooling {
 public:
  // For lists of so many vertices and entries.
  explicit Cooling(Work size);

  // Of the present cycle, from 0 to 1 and beyond.
  double progress(Work work, const Control& control) const;
  bool isMelting() const { return melting_; }

  // `gained` is whether the merge after the last cycle improved on the best clique.
  void startCycle(Work work, bool gained, const Control& control);

 private:
  Work size_;
  Work start_ = 0;
  Work length_;
  Work mildLength_;
  bool melting_ = false;
  double meltingCredit_ = 0;  // the work that melting cycles may take
  double idleMelts_ = 0;      // since one last gained

  double startMs_ = -1;
  double lengthMs_ = 0;  // 0 unless it follows the clock
};

}  // namespace replique
