// Lowers the bound in steps. To rule out every clique above some aim is far cheaper than the whole
// proof, when the aim is well above the best clique.
#include <algorithm>
#include <optional>

#include "solvers/proof/proof.h"

namespace replique {
namespace {

constexpr double kPartOfSideWork = 0.125;
// A proof that needs this many times the work so far, and this much, may never be finished.
constexpr double kFarFactor = 100;
constexpr double kFarWork = 5e10;
constexpr Work kWorkBeforeFar = 2'000'000;

constexpr int kMaxHalvings = 5;
constexpr Work kLeastPatience = 100'000;

class Descent final : public Technique {
 public:
  using Technique::Technique;

  // A proof that is far off shares its work evenly with the bound, which is all it is likely to
  // give.
  double claim() const override {
    if (!proof_.forest.isSetUp() || bound_ - best_.weight <= 1) return 0;
    const double far = std::max(kFarWork, kFarFactor * double(proof_.spent()));
    const double farness =
        proof_.spent() > kWorkBeforeFar ? 1 - fade(proof_.remainingWork(), far) : 0;
    return std::max(farness, kPartOfSideWork * sideClaim());
  }

  Work advance(Work work, const Control& control) override {
    if (const auto& source = proof_.forest.favourite().source; source != source_) {
      tree_.reset();
      source_ = source;
      halvings_ = 1;
    }
    if (!tree_ || aim_ >= bound_ || aim_ <= best_.weight) {
      aim_ = bound_ - std::max<Weight>(1, (bound_ - best_.weight) >> halvings_);
      // The last step down is the proof itself.
      if (aim_ <= best_.weight) return 0;
      tree_.emplace(*source_, proof_.forest.lanes(), aim_);
      deadline_ = spent_ + spent_ / 2 + kLeastPatience;
    }
    const Work taken = tree_->round(sideTurn(work), best_, control);
    spent_ += taken;
    if (tree_->finished()) {
      if (tree_->complete()) bound_ = std::max(aim_, best_.weight);
      tree_.reset();
    } else if (spent_ > deadline_ && halvings_ < kMaxHalvings && bound_ - aim_ > 1) {
      ++halvings_;
      tree_.reset();
    }
    return taken;
  }

 private:
  Record& best_ = proof_.bracket.best;
  Weight& bound_ = proof_.bracket.bound;
  std::shared_ptr<const Source> source_;
  std::optional<Tree> tree_;
  Weight aim_ = 0;
  int halvings_ = 1;  // an aim takes 2^-halvings of the gap
  Work spent_ = 0;
  Work deadline_ = 0;
};

}  // namespace

std::unique_ptr<Technique> descentTechnique(Proof& proof) {
  return std::make_unique<Descent>(proof);
}

}  // namespace replique
