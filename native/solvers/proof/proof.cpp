#include "solvers/proof/proof.h"

#include <algorithm>

#include "base/error.h"

namespace replique {
namespace {

constexpr Work kTurnOverhead = 200;
constexpr double kLeastLeadingClaim = 0.5;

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

const Technique* Proof::leader() const {
  const Technique* leader = nullptr;
  double least = forest.remainingWork();
  for (const auto& [maker, technique] : techniques_) {
    if (technique->remainingWork() >= least) continue;
    // A hopeful estimate means little from a technique that gets far less work than the tree.
    if (technique->claim() * technique->promise() < kLeastLeadingClaim) continue;
    least = technique->remainingWork();
    leader = technique.get();
  }
  return leader;
}

void Proof::updateForecast(const Control& control) {
  if (forest.isSetUp() && !leader())
    forest.favourite().updateForecast(bracket.best.weight, control);
}

double Proof::forecast() const {
  if (bracket.closed()) return 0;
  if (const Technique* technique = leader()) return technique->remainingWork();
  if (!forest.isSetUp()) return Technique::kUnknown;
  return forest.favourite().forecastWork() / double(forest.lanes());
}

std::optional<Pieces> Proof::openPieces() const {
  std::optional<Pieces> pieces;
  if (bracket.closed()) {
    pieces.emplace();
  } else if (const Technique* technique = leader()) {
    pieces = technique->openPieces();
  } else if (forest.isSetUp()) {
    pieces = forest.favourite().tree.openPieces();
    if (pieces) apportion(forest.favourite().forecastWork(), *pieces);
  }
  if (pieces) pieces->insert(pieces->begin(), pieceOf(bracket.best.clique));
  return pieces;
}

}  // namespace replique
