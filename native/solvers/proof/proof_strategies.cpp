#include "solvers/proof/proof_strategies.h"

#include <algorithm>
#include <cmath>

namespace replique {
namespace {

// Most proofs are over within this much work, and need nothing but their first tree.
constexpr Work kYouth = 50'000;

// Side work is half as much as the tree's at first, and grows only as the square root from here.
constexpr double kFirstSideClaim = 0.5;
constexpr double kSideScale = 2e6;
// Its parts.
constexpr double kColouringPart = 0.5;
constexpr double kEstimatePart = 0.25;
constexpr double kSecondTreePart = 0.125;
constexpr double kDescentPart = 0.125;

// A helper's turn, and a plan's first estimate, are at most these parts of the proof's work so far.
constexpr Work kSpentPerHelp = 16;
constexpr Work kSpentPerFirstEstimate = 32;

constexpr Work kWorkBeforeBlocks = 1'000'000;
constexpr double kBlocksClaim = 3;

// Branch and reduce beside the tree's 1, when it looks the shorter and when not.
constexpr double kFavouredReducingClaim = 4;
constexpr double kReducingClaim = 0.25;
// The search for a better cover asks for half as much after this many passes in vain.
constexpr double kCoverPatience = 20;

// For work that the tree had better wait for.
constexpr double kUrgentClaim = 30;

// A proof that needs this many times the work so far, and this much, may never be finished.
constexpr double kFarFactor = 100;
constexpr double kFarWork = 1e11;
constexpr Work kWorkBeforeFar = 2'000'000;

// Symmetry is looked for once the search has shown itself to be long.
constexpr Work kWorkBeforeSymmetry = 20'000'000;
constexpr double kLongFactor = 4;
constexpr double kSymmetryClaim = 3;

double sideClaim(const Proof& proof) {
  if (proof.spent() < 3 * kYouth) return 0;
  return kFirstSideClaim * std::min(1.0, std::sqrt(kSideScale / double(proof.spent())));
}

// A strategy that helps the proof in hand, once that is set up.
class Helper : public Strategy {
 public:
  explicit Helper(Prover& prover) : prover_(prover) {}

  double claim() const final {
    const Proof* proof = prover_.current();
    return proof && proof->isSetUp() ? claimOn(*proof) : 0;
  }

  Work advance(Work work, const Control& control) final {
    return prover_.turn(control, [&] {
      return prover_.step(control, [&](Proof& proof) -> Work {
        // The incumbent's clique may just have closed one component, and so opened the next.
        if (!proof.isSetUp()) return 0;
        // The proof of one component may be far younger than the solve.
        return help(proof, std::min(work, proof.spent() / kSpentPerHelp + kYouth), control);
      });
    });
  }

 protected:
  virtual double claimOn(const Proof& proof) const = 0;
  virtual Work help(Proof& proof, Work work, const Control& control) = 0;

  Prover& prover_;
};

class Estimates final : public Helper {
  using Helper::Helper;

  Work entryFee() const override { return prover_.current()->dearestEstimate(); }
  double claimOn(const Proof& proof) const override {
    if (proof.spent() >= kYouth && proof.lacksEstimate()) return kUrgentClaim;
    return kEstimatePart * sideClaim(proof);
  }
  Work help(Proof& proof, Work work, const Control& control) override {
    return proof.estimate(proof.lacksEstimate() ? proof.spent() / kSpentPerFirstEstimate : work,
                          control);
  }
};

class Colouring final : public Helper {
  using Helper::Helper;

  double claimOn(const Proof& proof) const override {
    if (proof.lacksColouring()) return kUrgentClaim;
    return proof.isWhole() ? kColouringPart * sideClaim(proof) : 0;
  }
  Work help(Proof& proof, Work work, const Control& control) override {
    return proof.colour(work, control);
  }
};

class SecondTree final : public Helper {
  using Helper::Helper;

  double claimOn(const Proof& proof) const override {
    return proof.isWhole() ? kSecondTreePart * sideClaim(proof) : 0;
  }
  Work help(Proof& proof, Work work, const Control& control) override {
    return proof.searchSecondTree(work, control);
  }
};

// A proof that is far off shares its work evenly with the bound, which is all it is likely to give.
class BoundDescent final : public Helper {
  using Helper::Helper;

  double claimOn(const Proof& proof) const override {
    if (proof.bound() - proof.best().weight <= 1) return 0;
    const double far = std::max(kFarWork, kFarFactor * double(proof.spent()));
    if (proof.spent() > kWorkBeforeFar && proof.remainingWork() > far) return 1;
    return kDescentPart * sideClaim(proof);
  }
  Work help(Proof& proof, Work work, const Control& control) override {
    return proof.descend(work, control);
  }
};

class Orbits final : public Helper {
  using Helper::Helper;

  double claimOn(const Proof& proof) const override {
    if (!proof.maySplit() || proof.spent() < kWorkBeforeSymmetry) return 0;
    const bool isLong = proof.remainingWork() > kLongFactor * double(proof.spent());
    return isLong || proof.isSplitting() ? kSymmetryClaim : 0;
  }
  Work help(Proof& proof, Work /*work*/, const Control& control) override {
    return proof.split(control);
  }
};

// Its few tries cost little, but most proofs are over sooner.
class Blocks final : public Helper {
  using Helper::Helper;

  double claimOn(const Proof& proof) const override {
    return proof.spent() >= kWorkBeforeBlocks && proof.mayTryBlocks() ? kBlocksClaim : 0;
  }
  Work help(Proof& proof, Work /*work*/, const Control& control) override {
    return proof.tryBlocks(control);
  }
};

class Reducing final : public Strategy {
 public:
  explicit Reducing(Prover& prover) : prover_(prover) {}

  double claim() const override {
    const Proof* proof = prover_.current();
    if (!proof || !proof->mayBranchAndReduce()) return 0;
    return proof->favoursReducing() ? kFavouredReducingClaim : kReducingClaim;
  }
  Work advance(Work work, const Control& control) override {
    return prover_.turn(control, [&] {
      return prover_.step(control,
                          [&](Proof& proof) { return proof.branchAndReduce(work, control); });
    });
  }

 private:
  Prover& prover_;
};

class MainTree final : public Strategy {
 public:
  explicit MainTree(Prover& prover) : prover_(prover) {}

  double claim() const override {
    const Proof* proof = prover_.current();
    return proof && proof->maySearch() ? 1 : 0;
  }
  Work entryFee() const override {
    const Proof& proof = *prover_.current();
    return proof.isSetUp() ? 0 : proof.setupWork();
  }

  // It goes through any number of small components, but stops for the helpers in a large one.
  Work advance(Work work, const Control& control) override {
    return prover_.turn(control, [&] {
      Work taken = 0;
      do {
        taken += prover_.step(control, [&](Proof& proof) {
          if (!proof.isSetUp()) return proof.setUp(control);
          return proof.search(std::min(work - taken, proof.spent() / 2 + kYouth), control);
        });
      } while (claim() > 0 && taken + entryFee() < work && prover_.current()->spent() < kYouth);
      return taken;
    });
  }

 private:
  Prover& prover_;
};

class Cover final : public Strategy {
 public:
  explicit Cover(Prover& prover) : prover_(prover) {}

  double claim() const override {
    const JoinedProof* joined = prover_.joined();
    if (!joined || !joined->isSetUp()) return joined ? 1 : 0;
    if (!prover_.current()) return 0;
    return kCoverPatience / (kCoverPatience + double(joined->idleCoverPasses()));
  }
  Work entryFee() const override {
    const JoinedProof& joined = *prover_.joined();
    return joined.isSetUp() ? joined.coverPassWork() : joined.setupFee();
  }
  Work advance(Work /*work*/, const Control& control) override {
    JoinedProof& joined = *prover_.joined();
    return prover_.turn(control, [&] {
      return joined.isSetUp() ? joined.improveCover(control) : joined.setUp(control);
    });
  }

 private:
  Prover& prover_;
};

}  // namespace

std::unique_ptr<Strategy> coverStrategy(Prover& prover) { return std::make_unique<Cover>(prover); }
std::unique_ptr<Strategy> blockStrategy(Prover& prover) { return std::make_unique<Blocks>(prover); }
std::unique_ptr<Strategy> branchAndReduceStrategy(Prover& prover) {
  return std::make_unique<Reducing>(prover);
}
std::unique_ptr<Strategy> treeStrategy(Prover& prover) {
  return std::make_unique<MainTree>(prover);
}
std::unique_ptr<Strategy> estimateStrategy(Prover& prover) {
  return std::make_unique<Estimates>(prover);
}
std::unique_ptr<Strategy> colouringStrategy(Prover& prover) {
  return std::make_unique<Colouring>(prover);
}
std::unique_ptr<Strategy> secondTreeStrategy(Prover& prover) {
  return std::make_unique<SecondTree>(prover);
}
std::unique_ptr<Strategy> descentStrategy(Prover& prover) {
  return std::make_unique<BoundDescent>(prover);
}
std::unique_ptr<Strategy> orbitalSplitStrategy(Prover& prover) {
  return std::make_unique<Orbits>(prover);
}

}  // namespace replique
