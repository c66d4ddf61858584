#pragma once

#include "solvers/proof/tree/tree.h"

namespace replique {

// Follows how much work a running Tree has left, by random paths into its open pieces. Unlike an
// estimate of the whole tree, this gets better towards the end. It has no effect on the search.
class Forecast {
 public:
  // Both must outlive it. `guess` is of the work that is left, and may be infinite.
  Forecast(const Source& source, const Tree& tree, double guess);

  // Samples again if the tree has done enough work since the last time.
  void update(Weight floor, const Control& control);
  // Over all lanes.
  double remainingWork() const;

 private:
  double sample(const Control& control);

  const Tree& tree_;
  Lane lane_;
  Random random_;
  Weight floor_ = -1;
  double left_;          // at the last update
  std::uint64_t since_;  // the tree's work then
  std::uint64_t due_;
  double updates_;  // that `left_` is worth
};

}  // namespace replique
