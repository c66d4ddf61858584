// Estimates the sizes of the plans' trees, which chooses among them and tells the budget how far
// there is to go.
#include "solvers/proof/proof.h"

namespace replique {
namespace {

constexpr double kPartOfSideWork = 0.25;
// A plan's first estimate takes this part of the proof's work so far.
constexpr Work kSpentPerFirstEstimate = 32;
constexpr Work kLongestEstimate = 2'000'000;
constexpr std::size_t kFewSamples = 30;
constexpr double kProbePerWord = 0.5;
constexpr double kWeightedProbePerWord = 3;

class Estimates final : public Technique {
 public:
  using Technique::Technique;

  double claim() const override {
    if (proof_.spent() < kYouth || !unestimated()) return kPartOfSideWork * sideClaim();
    // The others must not wait while it saves up for a long probe.
    const Work affordable = proof_.spent() + kLongestEstimate;
    return probeWork() < affordable ? kUrgentClaim : kPartOfSideWork;
  }
  Work entryFee() const override {
    return proof_.forest.favourite().source->dearestRoot() + probeWork();
  }

  Work advance(Work work, const Control& control) override {
    Record& best = proof_.bracket.best;
    Plan* plan = unestimated();
    if (plan) {
      work = proof_.spent() / kSpentPerFirstEstimate;
      plan->workBefore = plan->tree.work();
      plan->estimatedFor = best.weight;
    } else {
      work = sideTurn(work);
      // The favourite gets every second turn.
      ++turns_;
      plan = plans_[turns_ % 2 ? 0 : turns_ / 2 % plans_.size()].get();
    }
    work = std::min(work, kLongestEstimate);
    Work taken = plan->estimator.sample(work, best, control);
    // New rivals may come without end, and must not leave the favourite with a lucky first guess.
    Plan& favourite = *plans_[0];
    if (plan != &favourite && favourite.estimator.samples() < kFewSamples) {
      taken += favourite.estimator.sample(work, best, control);
    }
    chooseFavourite();
    return taken;
  }

 private:
  // A probe of a whole graph colours it once for each vertex of a clique, and cannot pause.
  Work probeWork() const {
    if (!proof_.forest.isWhole()) return 0;
    const Subgraph& matrix = proof_.forest.matrix();
    const double perWord = matrix.weighted() ? kWeightedProbePerWord : kProbePerWord;
    return Work(perWord *
                double(proof_.bracket.best.clique.size() * matrix.order() * matrix.words()));
  }

  // A plan that has no estimate for the best clique.
  Plan* unestimated() const {
    for (const auto& plan : plans_) {
      if (plan->estimatedFor != proof_.bracket.best.weight) return plan.get();
    }
    return nullptr;
  }

  void chooseFavourite() {
    for (auto& rival : plans_) {
      const bool comparable = rival->estimatedFor == plans_[0]->estimatedFor;
      const bool farShorter = 2 * rival->remainingWork() < plans_[0]->remainingWork();
      if (comparable && farShorter) std::swap(plans_[0], rival);
    }
  }

  std::vector<std::unique_ptr<Plan>>& plans_ = proof_.forest.plans;
  std::size_t turns_ = 0;
};

}  // namespace

std::unique_ptr<Technique> estimateTechnique(Proof& proof) {
  return std::make_unique<Estimates>(proof);
}

}  // namespace replique
