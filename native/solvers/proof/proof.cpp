#include "solvers/proof/proof.h"

#include <algorithm>

namespace replique {

Technique& Proof::technique(TechniqueMaker make) {
  for (const auto& [maker, technique] : techniques_) {
    if (maker == make) return *technique;
  }
  return *techniques_.emplace_back(make, make(*this)).second;
}

double Proof::remainingWork() const {
  if (bracket.closed()) return 0;
  double least = forest.remainingWork();
  for (const auto& [maker, technique] : techniques_) {
    least = std::min(least, technique->remainingWork());
  }
  return least;
}

}  // namespace replique
