// Sets up the first plan, and searches the one that looks shortest.
#include "solvers/proof/proof.h"

namespace replique {
namespace {

class MainTree final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    return forest_.isSetUp() && forest_.favourite().tree.finished() ? 0 : 1;
  }
  Work entryFee() const override { return forest_.isSetUp() ? 0 : forest_.firstSetupWork(); }

  Work advance(Work work, const Control& control) override {
    if (!forest_.isSetUp()) return forest_.setUp(forest_.firstSplit(), proof_.bracket, control);
    if (wantsWhole()) return forest_.setUp(Forest::Split::Whole, proof_.bracket, control);
    // A young proof stops soon, for the side work.
    work = std::min(work, proof_.spent() / 2 + kYouth);
    Plan& plan = forest_.favourite();
    if (plan.tree.work() >= forest_.turnRoundAfter) plan.tree.turnRound();
    return plan.search(work, proof_.bracket, proof_.nodes, control);
  }

 private:
  // A search by lists that has proved long gets the whole matrix as a rival, and with it the
  // techniques that need one.
  bool wantsWhole() const {
    constexpr Work kSetupsBefore = 8;
    if (forest_.isWhole() || !forest_.canBeWhole()) return false;
    return proof_.spent() > kSetupsBefore * forest_.setupWork(Forest::Split::Whole) + kYouth;
  }

  Forest& forest_ = proof_.forest;
};

}  // namespace

std::unique_ptr<Technique> treeTechnique(Proof& proof) { return std::make_unique<MainTree>(proof); }

}  // namespace replique
