#include "solvers/proof/tree/estimator.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "solvers/proof/piece.h"

namespace replique {

// A root for each vertex makes too many to list. But of the roots that symmetry leaves, a few large
// ones hold nearly all the work, and an even draw would miss them.
Lottery::Draw Estimator::drawRoot() {
  const std::size_t roots = source_.roots();
  if (roots == 1) return {0, 1};
  if (!source_.rootVertices().empty()) return {random_.below(Vertex(roots)), double(roots)};
  if (roots_.total() == 0) {
    Task task;
    Loader loader;
    for (std::size_t root = 0; root < roots; ++root) {
      source_.root(root, task, loader);
      roots_.add(1 + bulkOf({{}, task.candidates}));
    }
  }
  return roots_.draw(random_);
}

std::uint64_t Estimator::sample(std::uint64_t work, Record& best, const Control& control) {
  if (best.weight != floor_) {
    floor_ = best.weight;
    sums_ = {};
    samples_ = 0;
    lane_.raiseFloor(floor_);
    lane_.abandon();
  }
  const std::uint64_t start = lane_.work();
  const std::size_t roots = source_.roots();
  do {
    const std::uint64_t before = lane_.work();
    if (roots > 1) lane_.abandon();
    const auto [root, odds] = drawRoot();
    if (!lane_.busy()) lane_.startRoot(root, control);
    const auto setup = double(lane_.work() - before);
    sums_[samples_ % sums_.size()] +=
        odds * (setup + (lane_.busy() ? lane_.probe(random_, control) : 0));
    ++samples_;
  } while (lane_.work() - start < work && (roots > 1 || lane_.busy()));
  if (lane_.found().weight > best.weight) best = lane_.found();
  return lane_.work() - start;
}

double Estimator::meanTotal() const {
  if (samples_ == 0 || lane_.skipped()) return std::numeric_limits<double>::infinity();
  return std::accumulate(sums_.begin(), sums_.end(), 0.0) / double(samples_);
}

double Estimator::typicalTotal() const {
  if (samples_ == 0 || lane_.skipped()) return std::numeric_limits<double>::infinity();
  // The median of three means, so that one wild sample does not condemn a good plan.
  std::array<double, 3> sorted = sums_;
  std::sort(sorted.begin(), sorted.end());
  if (samples_ < sums_.size()) return sorted.back();
  return sorted[1] * double(sums_.size()) / double(samples_);
}

}  // namespace replique
