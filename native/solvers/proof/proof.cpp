#include "solvers/proof/proof.h"

#include <algorithm>

#include "base/error.h"

namespace replique {
namespace {

constexpr Work kTurnOverhead = 200;

class Dropped final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override { return 0; }
  Work advance(Work /*work*/, const Control& /*control*/) override { return 0; }
};

}  // namespace

Technique& Proof::technique(TechniqueMaker make) {
  for (const auto& [maker, technique] : techniques_) {
    if (maker == make) return *technique;
  }
  return *techniques_.emplace_back(make, make(*this)).second;
}

Work Proof::advance(TechniqueMaker make, Work work, const Control& control) {
  Work taken = kTurnOverhead;
  try {
    taken += technique(make).advance(work, control);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::OutOfMemory || !technique(make).standsAlone()) throw;
    for (auto& [maker, made] : techniques_) {
      if (maker == make) made = std::make_unique<Dropped>(*this);
    }
  }
  charged_ += taken;
  return taken;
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
