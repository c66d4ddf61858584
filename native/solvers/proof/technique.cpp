#include "solvers/proof/technique.h"

#include <algorithm>
#include <cmath>

#include "solvers/proof/proof.h"

namespace replique {
namespace {

// Side work is half as much as the tree's at first, and grows only as the square root from here.
constexpr double kFirstSideClaim = 0.5;
constexpr double kSideScale = 2e6;
constexpr Work kSpentPerSideTurn = 16;

}  // namespace

double Technique::sideClaim() const {
  if (!proof_.forest.isSetUp() || proof_.spent() < 3 * kYouth) return 0;
  return kFirstSideClaim * std::min(1.0, std::sqrt(kSideScale / double(proof_.spent())));
}

Work Technique::sideTurn(Work turn) const {
  return std::min(turn, proof_.spent() / kSpentPerSideTurn + kYouth);
}

}  // namespace replique
