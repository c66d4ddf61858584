// Groups and prices from a sample, for a graph whose groups are so large that to find them all
// would take long.
//
// A random sample of the vertices has the same groups, with fewer members. Any other vertex is
// taken to be in a group if it conflicts with a few of those, its witnesses. As that is not
// checked, these groups and their prices only steer the search, and bound nothing.
#include <algorithm>
#include <optional>

#include "graph/cliques.h"
#include "graph/ranking.h"
#include "solvers/bounds/prices/pricing.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

constexpr double kClaim = 2;
// It is as likely as not to suit at this part of conflicts among all pairs; and its prices, if the
// linear program is this part above the best clique.
constexpr double kDoubtfulPart = 0.2;
constexpr double kDoubtfulGap = 0.4;
constexpr Work kLeastFee = 10'000'000;

// A vertex of the sample has about so many conflicts there.
constexpr double kSampledConflicts = 200;
// A larger sample would be little quicker than the whole.
constexpr double kLargestPart = 0.5;
constexpr std::size_t kWitnesses = 12;
constexpr int kLevels = 7;

// Some of the vertices, and the search for their groups.
struct Sample {
  Sample(const Graph& whole, std::vector<Vertex> vertices, const Control& control)
      : names(std::move(vertices)),
        conflicts(listsOf(whole.induced(names, control).complement(), control)),
        finder(conflicts, groups) {}

  std::vector<Vertex> names;
  AdjacencyLists conflicts;
  GroupList groups;
  GroupFinder finder;
};

class SampleStrategy final : public Strategy {
 public:
  explicit SampleStrategy(Board& board)
      : board_(board), part_(kSampledConflicts / (board.problem.meanConflicts() + 1)) {}

  // It stops when there are prices, its own or the whole graph's.
  double claim() const override {
    return part_ > kLargestPart || !board_.reducedWeights.empty() ? 0 : kClaim;
  }
  double promise() const override {
    if (pricing_)
      return fade(std::max(0.0, relaxed_ / board_.incumbent.weight() - 1), kDoubtfulGap);
    return sample_ ? sample_->finder.promise() : fade(1 - graph_.density(), kDoubtfulPart);
  }
  Work entryFee() const override {
    if (pricing_) return workOf(pricing_->levelSteps());
    return sample_ ? 0 : kLeastFee + Work(graph_.inducedCost(size()));
  }

  Work advance(Work work, const Control& control) override {
    Pacer pacer(control);
    if (pricing_) {
      anneal(*pricing_, pacer, control);
    } else if (!sample_) {
      return draw(control);
    } else if (!sample_->finder.hasCovered()) {
      sample_->finder.cover(work / workOf(1), pacer);
      board_.problem.requireRoomForGroups(sample_->groups.memberships());
    } else {
      return extendGroups(work, control);
    }
    return workOf(pacer.spent());
  }

 private:
  static Work workOf(std::uint64_t steps) { return Work(Pricing::kWorkPerStep * double(steps)); }
  std::size_t size() const { return std::size_t(part_ * graph_.order()); }

  Work draw(const Control& control) {
    Random random = board_.newStream();
    const auto lot = [&](Vertex) { return random.uniform(); };
    std::vector<Vertex> names = bestOf(graph_.order(), std::identity(), size(), lot, control);
    std::ranges::sort(names);
    sample_ = std::make_unique<Sample>(graph_, std::move(names), control);
    const Work lists = workOf(sample_->conflicts.entries());
    return rankingWork(graph_.order(), size()) + Work(graph_.inducedCost(size())) + lists;
  }

  Work extendGroups(Work work, const Control& control) {
    const Graph conflicts = graph_.complement();
    Work taken = 0;
    for (; extended_ < sample_->groups.count() && taken < work; ++extended_) {
      control.checkpoint();
      const auto sampled = sample_->groups[extended_];
      std::vector<Vertex> members;
      const std::size_t witnesses = std::min(kWitnesses, sampled.size());
      members.reserve(witnesses);
      for (std::size_t i = 0; i < witnesses; ++i) {
        members.push_back(sample_->names[sampled[i * sampled.size() / witnesses]]);
      }
      const std::vector<Vertex> others = commonNeighbours(conflicts, members, {});
      members.insert(members.end(), others.begin(), others.end());
      groups_.add(members[0], std::span(members).subspan(1));
      taken += greedyWork(conflicts, witnesses) + members.size();
    }
    board_.problem.requireRoomForGroups(groups_.memberships());
    if (extended_ < sample_->groups.count()) return taken;
    sample_.reset();
    if (!board_.groups) board_.groups = groups_.copy();
    Pricing& pricing =
        pricing_.emplace(graph_.order(), exactWeights(board_.problem.fixed()), std::move(groups_));
    // A vertex that no group has taken cannot be priced.
    std::ranges::fill(pricing.out, true);
    for (std::size_t group = 0; group < pricing.groups().count(); ++group) {
      for (const Vertex v : pricing.groups()[group]) pricing.out[v] = false;
    }
    return taken;
  }

  void anneal(Pricing& pricing, Pacer& pacer, const Control& control) {
    pricing.cool(pacer, control);
    const double perAmount = board_.problem.fixed().nearest(1) * pricing.bound().weightPerAmount();
    relaxed_ = perAmount * pricing.sharedWeight();
    if (pricing.levels() < kLevels) return;
    board_.postPrices(pricing.reduced(pacer), perAmount, relaxed_);
    pricing_.reset();
  }

  Board& board_;
  const Graph& graph_ = board_.graph;
  double part_;  // of the vertices, that the sample has
  std::unique_ptr<Sample> sample_;
  std::size_t extended_ = 0;  // of its groups
  GroupList groups_;
  std::optional<Pricing> pricing_;
  double relaxed_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> sampleStrategy(Board& board) {
  return std::make_unique<SampleStrategy>(board);
}

}  // namespace replique
