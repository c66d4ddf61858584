// The priced tree as a technique of the proof. It first anneals the prices of its component.
#include <algorithm>
#include <cmath>
#include <optional>

#include "solvers/bounds/prices/prospects.h"
#include "solvers/proof/proof.h"
#include "solvers/proof/tree/priced_tree.h"

namespace replique {
namespace {

// When it looks the shortest way to a proof, and when not.
constexpr double kFavouredClaim = 10;
constexpr double kClaim = 1;
// The tree is seldom within reach if the linear program is above the best clique by the weight of
// this many of its members.
constexpr double kDoubtfulMembers = 3;
constexpr Work kLeastFee = 1'000'000;
constexpr double kCoverPerEntry = 20;

// The annealing ends when a level closes less than this part of the gap.
constexpr double kWorthwhileLevel = 0.02;
constexpr int kLeastLevels = 6;
constexpr int kWarmLevels = 3;
constexpr double kHopedPerEntry = 3000;
// It gives up when the prices along its path take this much. That tree would never end.
constexpr std::uint64_t kMostBytes = std::uint64_t{64} << 20;

class Priced final : public Technique {
 public:
  using Technique::Technique;
  Priced(Proof& proof, Pieces pieces) : Technique(proof), waiting_(std::move(pieces)) {
    std::ranges::reverse(waiting_);
  }

  double claim() const override {
    if (gaveUp_ || proof_.spent() < kYouth || !problem_.hasRoomForConflicts()) return 0;
    if (isFavoured()) return kFavouredClaim;
    return kClaim * unlessProofIsNear(proof_.remainingWork() / double(proof_.spent()));
  }
  double promise() const override {
    const auto members = double(best_.clique.size());
    const double gap = members * (relaxed_ / double(best_.weight + 1) - 1);
    return pricesPromise(problem_.graph(), pricing_, gap, kDoubtfulMembers);
  }
  Work entryFee() const override {
    if (pricing_) return 0;
    return kLeastFee + problem_.conflictsFee() + problem_.workOf(problem_.size(), kCoverPerEntry);
  }
  // Until its tree has an estimate, a small gap is a reason for hope.
  double remainingWork() const override {
    if (!waiting_.empty()) return kUnknown;
    if (remaining_ < kUnknown || gaveUp_ || !pricing_ || pricing_->levels() < kWarmLevels) {
      return remaining_;
    }
    return kHopedPerEntry * double(problem_.size()) / std::pow(promise(), 4);
  }
  std::optional<Pieces> openPieces() const override {
    if (!tree_ && waiting_.empty()) return std::nullopt;
    Pieces pieces = tree_ ? tree_->openPieces() : Pieces();
    pieces.insert(pieces.end(), waiting_.rbegin(), waiting_.rend());
    apportion(remaining_, pieces);
    return pieces;
  }
  bool hasGivenUp() const override { return gaveUp_; }
  bool standsAlone() const override { return true; }

  Work advance(Work work, const Control& control) override {
    const Work fee = problem_.conflictsFee();
    const ConflictView conflicts = problem_.conflicts(control);
    Pricing& pricing = pricing_ ? *pricing_ : pricing_.emplace(conflicts);
    Pacer pacer(control);
    const std::uint64_t steps = work / problem_.workOf(1, Pricing::kWorkPerStep);
    if (tree_) {
      search(*tree_, steps, pacer, control);
    } else if (!pricing.hasCovered()) {
      pricing.cover(steps, pacer);
      problem_.requireRoomForGroups(pricing.groups().memberships());
    } else if (!anneal(pricing, pacer, control)) {
      startNextPiece(tree_.emplace(conflicts, pricing));
    }
    return fee + problem_.workOf(pacer.spent(), Pricing::kWorkPerStep);
  }

 private:
  bool isFavoured() const {
    const double own = remainingWork();
    return own < kUnknown && own <= proof_.remainingWork();
  }

  // Returns whether another level is worthwhile.
  bool anneal(Pricing& pricing, Pacer& pacer, const Control& control) {
    const auto before = pricing.bound().total();
    pricing.cool(pacer, control);
    const PriceBound& bound = pricing.evaluate(pacer);
    proof_.bracket.tighten(bound.heaviestWithin(bound.total()));
    relaxed_ = bound.weightPerAmount() * pricing.sharedWeight();
    const auto slack = double(bound.total() - bound.toBeat(best_.weight));
    return pricing.levels() < kLeastLevels ||
           double(before - bound.total()) > kWorthwhileLevel * slack;
  }

  void startNextPiece(PricedTree& tree) {
    if (waiting_.empty()) return;
    tree.startOn(waiting_.back());
    waiting_.pop_back();
  }

  void search(PricedTree& tree, std::uint64_t steps, Pacer& pacer, const Control& control) {
    do {
      tree.step(best_, pacer, control);
      ++nodes_;
      ++proof_.nodes;
      if (tree.finished()) startNextPiece(tree);
    } while (!tree.finished() && pacer.spent() < steps);
    treeWork_ += double(problem_.workOf(pacer.spent(), Pricing::kWorkPerStep));
    // A search that has outlasted its estimate will probably go on for a while yet.
    remaining_ = treeWork_ * std::max(0.5, tree.remainingNodes() / double(nodes_));
    if (tree.finished()) {
      proof_.bracket.close();
    } else if (tree.bytes() > kMostBytes) {
      gaveUp_ = true;
      remaining_ = kUnknown;
      tree_.reset();
    }
  }

  Problem& problem_ = proof_.problem;
  Record& best_ = proof_.bracket.best;
  Pieces waiting_;  // the next one last
  std::optional<Pricing> pricing_;
  std::optional<PricedTree> tree_;
  double relaxed_ = 0;  // about the value of the linear program, as a Weight
  std::uint64_t nodes_ = 0;
  double treeWork_ = 0;
  double remaining_ = kUnknown;
  bool gaveUp_ = false;
};

}  // namespace

std::unique_ptr<Technique> pricedTreeTechnique(Proof& proof) {
  return std::make_unique<Priced>(proof);
}

std::unique_ptr<Technique> pricedTreeOn(Proof& proof, Pieces pieces) {
  return std::make_unique<Priced>(proof, std::move(pieces));
}

}  // namespace replique
