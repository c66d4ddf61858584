#pragma once

#include <limits>
#include <memory>
#include <optional>

#include "solvers/proof/piece.h"
#include "solvers/strategy.h"

namespace replique {

class Proof;

// A strategy that works on the Proof of one component, and lives as long as that does. The tree
// that looks shortest claims 1, and the others are measured against it.
class Technique : public Strategy {
 public:
  // Most proofs are over within this much work, and need nothing but their first tree.
  static constexpr Work kYouth = 50'000;
  // For work that the tree had better wait for.
  static constexpr double kUrgentClaim = 30;
  static constexpr double kUnknown = std::numeric_limits<double>::infinity();

  // Its constructor must be quick, since a graph may have a million components.
  explicit Technique(Proof& proof) : proof_(proof) {}

  // An estimate of the work, over all lanes, in which it alone would end the proof.
  virtual double remainingWork() const { return kUnknown; }
  // What its own search has left, if it has one under way. It may follow an interruption.
  virtual std::optional<Pieces> openPieces() const { return std::nullopt; }
  virtual bool hasGivenUp() const { return false; }

  // Whether it shares no state with the others, and so can be dropped if it runs out of memory.
  virtual bool standsAlone() const { return false; }

 protected:
  // For side work, which helps the tree or the bound but cannot end the proof: what all of it
  // claims together, and how much of a turn it may use, as a proof may be far younger than the
  // solve.
  double sideClaim() const;
  Work sideTurn(Work turn) const;

  Proof& proof_;
};

using TechniqueMaker = std::unique_ptr<Technique> (*)(Proof&);

// Each is in a file of its own, and has a line in portfolio/strategies.cpp.

// In bounds/.
std::unique_ptr<Technique> colouringTechnique(Proof& proof);
std::unique_ptr<Technique> blockTechnique(Proof& proof);
// In proof/tree/.
std::unique_ptr<Technique> treeTechnique(Proof& proof);
std::unique_ptr<Technique> estimateTechnique(Proof& proof);
std::unique_ptr<Technique> secondTreeTechnique(Proof& proof);
std::unique_ptr<Technique> descentTechnique(Proof& proof);
std::unique_ptr<Technique> orbitalSplitTechnique(Proof& proof);
std::unique_ptr<Technique> pricedTreeTechnique(Proof& proof);
// The same, but it closes the proof once it has searched these pieces, whose candidates must fit.
std::unique_ptr<Technique> pricedTreeOn(Proof& proof, Pieces pieces);
// In proof/reduce/.
std::unique_ptr<Technique> branchAndReduceTechnique(Proof& proof);

}  // namespace replique
