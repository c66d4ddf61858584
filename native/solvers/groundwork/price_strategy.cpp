// Anneals the prices of the whole graph. After each level it bounds every component, rounds the
// shares to a clique, and posts the reduced weights for the search. Where the bound is near the
// best clique, it rules vertices in and out.
#include <algorithm>
#include <optional>

#include "graph/cliques.h"
#include "graph/ranking.h"
#include "reductions/components.h"
#include "solvers/bounds/prices/prospects.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

using Amount = PriceBound::Amount;

constexpr double kClaim = 0.6;
// Prices are of little use if the linear program is this part above the best clique.
constexpr double kDoubtfulGap = 0.25;
// Most small graphs are proved sooner than this.
constexpr Work kLeastFee = 100'000;
constexpr double kCoverPerEntry = 4;

// The annealing rests once a level closes less than this part of the gap.
constexpr double kWorthwhileLevel = 0.01;
// The first levels are too warm to judge by, and at the last the temperature is below a rounding.
constexpr int kLeastLevels = 5;
constexpr int kMostLevels = 80;

// A new stage must be rid of this part of the vertices, and of more while levels still pay.
constexpr double kLeastRuledOut = 0.15;
constexpr double kEarlyRuledOut = 0.6;
constexpr double kRulingPerMembership = 6;

class PriceStrategy final : public Strategy {
 public:
  PriceStrategy(Board& board, Prover& prover) : board_(board), prover_(prover) {}

  double claim() const override {
    if (!problem_.hasRoomForConflicts()) return 0;
    if (!wantsLevel() && !hasBetterClique()) return 0;
    return kClaim * unlessProofIsNear(prover_.remainingWork() / double(board_.spent + 1));
  }
  double promise() const override {
    const double gap = sharedWeight_ / board_.incumbent.weight() - 1;
    return pricesPromise(board_.graph, pricing_, gap, kDoubtfulGap);
  }
  Work entryFee() const override {
    if (!pricing_) {
      return kLeastFee + problem_.conflictsFee() + problem_.workOf(problem_.size(), kCoverPerEntry);
    }
    if (!pricing_->hasCovered()) return 0;
    if (wantsLevel()) return problem_.workOf(pricing_->levelSteps(), Pricing::kWorkPerStep);
    // A ruling that found little is not tried again at each small gain.
    return rulingWork_;
  }

  Work advance(Work work, const Control& control) override {
    Work taken = problem_.conflictsFee();
    Pacer pacer(control);
    Pricing& pricing = pricing_ ? *pricing_ : pricing_.emplace(problem_.conflicts(control));
    if (!pricing.hasCovered()) {
      pricing.cover(work / problem_.workOf(1, Pricing::kWorkPerStep), pacer);
      problem_.requireRoomForGroups(pricing.groups().memberships());
      if (pricing.hasCovered()) board_.groups = pricing.groups().copy();
    } else {
      if (wantsLevel()) taken += runLevel(pricing, pacer, control);
      taken += rule(pricing, pacer, control);
    }
    return taken + problem_.workOf(pacer.spent(), Pricing::kWorkPerStep);
  }

 private:
  bool wantsLevel() const {
    if (!pricing_ || pricing_->levels() < kLeastLevels) return true;
    const double gap = bound_ - board_.incumbent.weight();
    return pricing_->levels() < kMostLevels && recentFall_ > kWorthwhileLevel * gap;
  }
  bool hasBetterClique() const { return board_.incumbent.weight() > ruledFor_; }

  // These two return the work that the pacer has not counted.
  Work runLevel(Pricing& pricing, Pacer& pacer, const Control& control) {
    pricing.cool(pacer, control);
    const PriceBound& bound = pricing.evaluate(pacer);
    // Before it is rounded down, so that every fall shows.
    const double perAmount = fixed_.nearest(1) * bound.weightPerAmount();
    const double level = perAmount * double(bound.total());
    if (pricing.levels() > 1) recentFall_ = (recentFall_ + std::max(0.0, bound_ - level)) / 2;
    bound_ = level;
    sharedWeight_ = perAmount * pricing.sharedWeight();

    if (pricing.levels() >= kLeastLevels)
      board_.postPrices(pricing.reduced(pacer), perAmount, sharedWeight_);
    Work work = round(pricing, control);
    const Components& components =
        components_ ? *components_ : components_.emplace(problem_.conflicts(control).lists, pacer);
    sumBounds(pricing, components);
    Buffer<Weight> shares(board_.graph.order());
    for (Vertex part = 0; part < components.count(); ++part) {
      shares[components.members(part)[0]] = bound.heaviestWithin(partBounds_[part]);
    }
    return work + prover_.turn(control, [&] { return prover_.tighten(shares, control); });
  }

  // Takes the vertices in the order of their shares.
  Work round(const Pricing& pricing, const Control& control) {
    constexpr float kLeastShare = 0.02F;
    const auto shareOf = [&](Vertex v) {
      return pricing.shareOf(v) < kLeastShare ? kUnranked : pricing.shareOf(v);
    };
    const Vertex order = board_.graph.order();
    const auto ranked = bestOf(order, std::identity(), order, shareOf, control);
    const auto clique = greedyClique(board_.graph, ranked);
    board_.incumbent.offer(clique);
    return rankingWork(order, ranked.size()) + greedyWork(board_.graph, clique.size());
  }

  void sumBounds(const Pricing& pricing, const Components& components) {
    const PriceBound& bound = pricing.bound();
    partBounds_ = Buffer<Amount>(components.count());
    for (std::size_t group = 0; group < pricing.groups().count(); ++group) {
      partBounds_[components.of(pricing.groups()[group][0])] += bound.price(group);
    }
    for (Vertex v = 0; v < board_.graph.order(); ++v) {
      partBounds_[components.of(v)] += std::max<Amount>(0, bound.reduced(v));
    }
  }

  // Keeps the best clique, and each vertex that could be in a better clique of its component.
  Work rule(const Pricing& pricing, Pacer& pacer, const Control& control) {
    if (!components_) return 0;
    const Components& components = *components_;
    const PriceBound& bound = pricing.bound();
    const Vertex order = board_.graph.order();
    ruledFor_ = board_.incumbent.weight();
    const std::vector<Vertex> best = board_.incumbent.clique();
    Buffer<Weight> bests(components.count());
    for (const Vertex v : best) bests[components.of(v)] += fixed_[v];
    Buffer<Amount> slacks(components.count());
    for (Vertex part = 0; part < components.count(); ++part) {
      slacks[part] = partBounds_[part] - bound.toBeat(bests[part]);
    }

    const AdjacencyLists& conflicts = problem_.conflicts(control).lists;
    Buffer<bool> out(order);
    for (Vertex v = 0; v < order; ++v) {
      pacer.spend(3);
      const Amount slack = slacks[components.of(v)];
      out[v] |= slack < 0 || -bound.reduced(v) > slack;
      if (bound.reduced(v) <= slack) continue;
      for (const Vertex u : conflicts[v]) out[u] = true;
    }
    for (const Vertex v : best) out[v] = false;

    const auto count = Vertex(std::ranges::count(out, true));
    const Work work = problem_.workOf(order, kRulingPerMembership);
    rulingWork_ += work;
    if (count < order * (wantsLevel() ? kEarlyRuledOut : kLeastRuledOut) || count == 0) return work;
    Buffer<Vertex> kept(order - count);
    for (Vertex v = 0, filled = 0; v < order; ++v) {
      if (!out[v]) kept[filled++] = v;
    }
    board_.reduction = reduceTo(fixed_, std::move(kept), control);
    return work + Work(board_.graph.inducedCost(order - count));
  }

  Board& board_;
  Prover& prover_;
  Problem& problem_ = board_.problem;
  const FixedPoint& fixed_ = problem_.fixed();
  std::optional<Pricing> pricing_;
  std::optional<Components> components_;
  Buffer<Amount> partBounds_;

  // Of the last level, as weights of the graph.
  double bound_ = 0;
  double sharedWeight_ = 0;
  double recentFall_ = 0;  // of the bound, in a level

  double ruledFor_ = 0;  // the best weight at the last ruling
  Work rulingWork_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> priceStrategy(Board& board, Prover& prover) {
  return std::make_unique<PriceStrategy>(board, prover);
}

}  // namespace replique
