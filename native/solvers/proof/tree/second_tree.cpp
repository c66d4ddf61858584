// Keeps a plan in the order of the best colouring, and searches it a little, as no estimate
// foresees a lucky find. If that plan is the favourite, it searches another.
#include "solvers/proof/proof.h"

namespace replique {
namespace {

constexpr double kPartOfSideWork = 0.125;

class SecondTree final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    return forest_.colouringsPosted > 0 ? kPartOfSideWork * sideClaim() : 0;
  }

  Work advance(Work work, const Control& control) override {
    const bool isFavourite = coloured_ == &forest_.favourite();
    if (!isFavourite && colouringsSeen_ < forest_.colouringsPosted) {
      std::erase_if(forest_.plans, [&](const auto& plan) { return plan.get() == coloured_; });
      colouringsSeen_ = forest_.colouringsPosted;
      coloured_ = &forest_.addPlan({{{}, forest_.colouredOrder}}, true);
    }
    Plan& plan = isFavourite ? *forest_.plans.back() : *coloured_;
    return plan.search(sideTurn(work), proof_.bracket, proof_.nodes, control);
  }

 private:
  Forest& forest_ = proof_.forest;
  Plan* coloured_ = nullptr;
  std::size_t colouringsSeen_ = 0;
};

}  // namespace

std::unique_ptr<Technique> secondTreeTechnique(Proof& proof) {
  return std::make_unique<SecondTree>(proof);
}

}  // namespace replique
