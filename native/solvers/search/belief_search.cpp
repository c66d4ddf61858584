#include "solvers/search/belief_search.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/cliques.h"
#include "graph/ranking.h"
#include "solvers/bounds/prices/bundling.h"
#include "solvers/search/lane_strategy.h"

namespace replique {
namespace {

// Each run is longer than the last up to a limit, past which other noise is worth more than time.
constexpr int kFirstSweeps = 40;
constexpr int kGrowth = 3;
constexpr Vertex kLongestRun = 2000;
// A large graph goes on to a sweep for every so many vertices.
constexpr Vertex kVerticesPerSweep = 8;

// In mean weights. The softness falls during a run, as a temperature would.
constexpr float kFirstSoftness = 0.2F;
constexpr float kLastSoftness = 0.03F;
constexpr float kNoise = 0.02F;
// The charges of a large group would swing to and fro without this. Those of a pair need none.
constexpr double kInertia = 0.3;
// The bonus grows evenly to this part of a belief, and a long run needs less. In the last sweeps it
// goes on to a part that settles any vertex.
constexpr float kShortRunBonus = 1.2F;
constexpr float kLongRunBonus = 0.08F;
constexpr float kSettlingPart = 0.1F;
constexpr float kSettlingBonus = 0.7F;
// Far past any doubt, and far from the end of a float.
constexpr float kMostBelief = 1e4;

constexpr double kWorkPerMember = 1.5;

// Beside the ejection search's 3. It is as likely as not to suit if its best clique falls short by
// this part.
constexpr double kClaim = 4;
constexpr double kDoubtfulShortfall = 0.01;
constexpr double kLeastPart = 0.002;
// Its patience is so many times its work up to its last gain, and this much for each membership.
constexpr double kPatience = 4;
constexpr double kFirstRuns = 500;

class BeliefSearch final : public Searcher {
 public:
  BeliefSearch(const Graph& graph, const GroupList& groups, std::uint64_t seed)
      : graph_(graph), groups_(groups), random_(seed) {}

  Slice advance(Work work, const Control& control) override {
    Slice slice;
    if (beliefs_.empty()) slice.work += setUp(control);
    if (sweep_ == 0) slice.work += startRun();
    while (sweep_ < sweeps_ && slice.work < work) {
      control.checkpoint();
      slice.work += sweep();
      ++slice.moves;
    }
    if (sweep_ == sweeps_) endRun(slice, control);
    return slice;
  }

  void adopt(std::span<const Vertex> /*clique*/, const Control& /*control*/) override {}

 private:
  Work setUp(const Control& control) {
    const Vertex order = graph_.order();
    Buffer<Vertex> slots(order);
    std::iota(slots.begin(), slots.end(), 0);
    Pacer pacer(control);
    bundling_.arrange(groups_, slots, order, pacer);
    beliefs_ = Buffer<float>(bundling_.valueCount());
    charges_ = Buffer<float>(bundling_.memberCount());
    scratch_ = Buffer<float>(2 * kBundleLanes * bundling_.mostRows());
    weights_ = Buffer<float>(order);
    offers_ = Buffer<float>(order);
    for (Vertex v = 0; v < order; ++v) meanWeight_ += graph_.weight(v) / order;
    const double pairs = 2 * double(groups_.count()) / double(groups_.memberships() + 1);
    inertia_ = float(kInertia * std::max(0.0, 1 - pairs));
    return 3 * pacer.spent();
  }

  // The noise breaks ties, and makes each run another.
  Work startRun() {
    std::ranges::fill(beliefs_, kNeutralBelief);
    std::ranges::fill(charges_, 0);
    for (Vertex v = 0; v < graph_.order(); ++v) {
      const double weight = meanWeight_ > 0 ? graph_.weight(v) / meanWeight_ : 0;
      weights_[v] = float(weight * (1 + kNoise * random_.uniform()));
      beliefs_[v] = offers_[v] = 0;
    }
    return 4 * Work{graph_.order()} + charges_.size() / 4;
  }

  float progress() const { return float(sweep_) / float(sweeps_); }

  float bonus() const {
    const float last = kLongRunBonus + kShortRunBonus / std::sqrt(float(sweeps_));
    const float settling = std::max(0.0F, progress() - (1 - kSettlingPart)) / kSettlingPart;
    return last * progress() + (kSettlingBonus - last) * settling * settling;
  }

  // A belief is what the vertex offers, less its charges.
  Work sweep() {
    const float part = bonus();
    for (Vertex v = 0; v < graph_.order(); ++v) {
      const float offer = weights_[v] + part * std::clamp(beliefs_[v], -kMostBelief, kMostBelief);
      beliefs_[v] += offer - offers_[v];
      offers_[v] = offer;
    }
    const float softness = std::lerp(kFirstSoftness, kLastSoftness, std::sqrt(progress()));
    const Beliefs beliefs{beliefs_.data(), charges_.data(), scratch_.data(), inertia_};
    kernels_.charge(bundling_.bundles(), 0, bundling_.bundleCount(), beliefs, softness);
    ++sweep_;
    return Work(kWorkPerMember * double(charges_.size())) + graph_.order() / 2 + 50;
  }

  void endRun(Slice& slice, const Control& control) {
    const Vertex order = graph_.order();
    const auto beliefOf = [&](Vertex v) { return beliefs_[v]; };
    slice.found = greedyClique(graph_, bestOf(order, std::identity(), order, beliefOf, control));
    slice.work += rankingWork(order, order) + greedyWork(graph_, slice.found.size());
    sweep_ = 0;
    if (sweeps_ < std::max(kLongestRun, order / kVerticesPerSweep)) {
      sweeps_ *= kGrowth;
    }
  }

  const Graph& graph_;
  const GroupList& groups_;
  const PriceKernels& kernels_ = kernels<PriceKernels>();
  Random random_;
  Bundling bundling_{false};
  double meanWeight_ = 0;
  float inertia_ = 0;
  Buffer<float> weights_, offers_, beliefs_, charges_, scratch_;
  std::int64_t sweep_ = 0;
  std::int64_t sweeps_ = kFirstSweeps;
};

class BeliefStrategy final : public LaneStrategy {
 public:
  explicit BeliefStrategy(Board& board) : LaneStrategy(board, kClaim, Manner::Alone) {}

  double claim() const override {
    if (!board_.groups) return 0;
    const double patience =
        kPatience * double(spent() - idleWork()) + kFirstRuns * board_.groups->memberships();
    const double standing =
        fade(shortfall(), kDoubtfulShortfall) * wane(double(idleWork()), patience);
    return kClaim * std::max(kLeastPart, standing);
  }

 private:
  std::unique_ptr<Searcher> makeSearcher(std::uint64_t seed, const Control& /*control*/) override {
    return beliefSearch(board_.graph, board_.groups.value(), seed);
  }
};

}  // namespace

std::unique_ptr<Searcher> beliefSearch(const Graph& graph, const GroupList& groups,
                                       std::uint64_t seed) {
  return std::make_unique<BeliefSearch>(graph, groups, seed);
}

std::unique_ptr<Strategy> beliefStrategy(Board& board) {
  return std::make_unique<BeliefStrategy>(board);
}

}  // namespace replique
