#include "solvers/qp/dominant_sets.h"

#include <algorithm>
#include <numeric>

#include "dynamics/matrix_views.h"
#include "solvers/qp/grown_cluster.h"

namespace replique {
namespace {

constexpr double kRounding = 1e-6;  // of a single-precision diagonal
// Once no more than this part of the stored items is left, a smaller copy pays for itself: with
// many products for each cluster, and with the few that growing one takes.
constexpr double kShrinkAt = 0.9;
constexpr double kShrinkGrownAt = 0.6;

// The items that are in no cluster yet, and the game among them.
class Remainder {
 public:
  Remainder(std::unique_ptr<MatrixPayoff> similarity, double shrinkAt)
      : stored_(std::move(similarity)), shrinkAt_(shrinkAt), items_(stored_->size()) {
    std::iota(items_.begin(), items_.end(), 0);
    places_ = items_;
  }

  std::size_t size() const { return items_.size(); }
  MatrixPayoff& game() { return face_ ? *face_ : *stored_; }
  // The user's index of the game's strategy i.
  std::uint32_t item(std::size_t i) const { return items_[i]; }

  // Removes the strategies that have a share.
  void remove(std::span<const double> shares, const Control& control) {
    face_.reset();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      if (shares[i] > 0) continue;
      items_[kept] = items_[i];
      places_[kept++] = places_[i];
    }
    items_.resize(kept);
    places_.resize(kept);
    if (kept == 0) return;
    if (double(kept) > shrinkAt_ * double(stored_->size())) {
      face_ = faceOf(*stored_, places_);
      return;
    }
    stored_ = stored_->submatrix(places_, control);
    std::iota(places_.begin(), places_.end(), 0);
  }

 private:
  std::unique_ptr<MatrixPayoff> stored_;
  double shrinkAt_;
  std::vector<std::uint32_t> items_;
  std::vector<std::uint32_t> places_;  // of the items in stored_
  std::unique_ptr<MatrixPayoff> face_;
};

// Finds the item with the most similarity to the others that are left. Those sums only fall as
// clusters are removed, so an old one is a bound, and only the leader's need be taken again.
class SeedPicker {
 public:
  SeedPicker(MatrixPayoff& game, const Control& control)
      : sums_(paddedVector<double>(game.size())) {
    Buffer<double> ones = paddedVector<double>(game.size());
    std::fill_n(ones.begin(), game.size(), 1);
    game.multiply(ones.data(), sums_.data(), control);
  }

  // Leaves the seed's similarities in `column`.
  std::size_t pick(Remainder& rest, std::vector<double>& column, const Control& control) {
    column.resize(rest.size());
    for (std::size_t checked = rest.size();;) {
      control.checkpoint();
      std::size_t leader = 0;
      for (std::size_t i = 1; i < rest.size(); ++i) {
        if (sums_[rest.item(i)] > sums_[rest.item(leader)]) leader = i;
      }
      if (leader == checked) return leader;
      rest.game().copyColumn(leader, column.data());
      double& sum = sums_[rest.item(leader)];
      sum = std::min(sum, std::accumulate(column.begin(), column.end(), 0.0));
      checked = leader;
    }
  }

 private:
  Buffer<double> sums_;
};

// Nothing if it is no more cohesive than the minimum.
std::optional<DominantSet> setAt(const Peak& peak, const Remainder& rest, double minCohesion) {
  const std::vector<double>& x = peak.maximum.x;
  const double own = peak.alpha * std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
  DominantSet set{{}, {}, peak.maximum.value - own};
  // Items with no similarity leave nothing but the rounding of this difference.
  if (set.cohesion <= minCohesion - kRounding * own) return std::nullopt;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] == 0) continue;
    set.members.push_back(rest.item(i));
    set.shares.push_back(x[i]);
  }
  return set;
}

void peel(Remainder& rest, const DominantSetParams& params, std::vector<DominantSet>& sets,
          const Control& control) {
  while (sets.size() < params.maxClusters && rest.size() > 0) {
    const Peak peak{solveStandardQp(rest.game(), params.qp, control), params.alpha};
    if (peak.maximum.stopReason == StopReason::TimeLimit) return;
    auto set = setAt(peak, rest, params.minCohesion);
    if (!set) return;
    sets.push_back(std::move(*set));
    rest.remove(peak.maximum.x, control);
  }
}

// Clusters that grow from seeds come in no order of cohesion, so a poor one does not end the
// search.
void grow(Remainder& rest, const DominantSetParams& params, std::vector<DominantSet>& sets,
          const Control& control) {
  SeedPicker picker(rest.game(), control);
  std::vector<double> column;
  while (sets.size() < params.maxClusters && rest.size() >= params.minSize) {
    const std::size_t seed = picker.pick(rest, column, control);
    if (std::ranges::max(column) <= 0) return;
    const Peak peak = growCluster(rest.game(), seed, column, params.minSize, params.qp, control);
    if (peak.maximum.stopReason == StopReason::TimeLimit) return;
    auto set = setAt(peak, rest, params.minCohesion);
    if (set && set->members.size() >= params.minSize) sets.push_back(std::move(*set));
    rest.remove(peak.maximum.x, control);
  }
}

}  // namespace

std::vector<DominantSet> dominantSets(std::unique_ptr<MatrixPayoff> similarity,
                                      const DominantSetParams& params, const Control& control) {
  const bool grown = params.minSize > 0;
  Remainder rest(std::move(similarity), grown ? kShrinkGrownAt : kShrinkAt);
  std::vector<DominantSet> sets;
  try {
    (grown ? grow : peel)(rest, params, sets, control);
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
  }
  return sets;
}

}  // namespace replique
