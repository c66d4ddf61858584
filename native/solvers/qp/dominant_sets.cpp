#include "solvers/qp/dominant_sets.h"

#include <numeric>

namespace replique {

std::vector<DominantSet> dominantSets(std::unique_ptr<MatrixPayoff> similarity,
                                      const DominantSetParams& params, const Control& control) {
  constexpr double kRounding = 1e-6;  // of a single-precision diagonal
  std::vector<DominantSet> sets;
  std::vector<std::uint32_t> items(similarity->size());
  std::iota(items.begin(), items.end(), 0);
  try {
    while (sets.size() < params.maxClusters) {
      const QpResult maximum = solveStandardQp(*similarity, params.qp, control);
      if (maximum.stopReason == StopReason::TimeLimit) break;
      const auto& x = maximum.x;
      const double own = params.alpha * std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
      // Items with no similarity leave nothing but the rounding of this difference.
      const double cohesion = maximum.value - own;
      if (cohesion <= params.minCohesion - kRounding * own) break;
      DominantSet set{{}, {}, cohesion};
      std::vector<std::uint32_t> rest;
      for (std::uint32_t i = 0; i < maximum.x.size(); ++i) {
        if (maximum.x[i] > 0) {
          set.members.push_back(items[i]);
          set.shares.push_back(maximum.x[i]);
        } else {
          items[rest.size()] = items[i];
          rest.push_back(i);
        }
      }
      sets.push_back(std::move(set));
      if (rest.empty()) break;
      similarity = similarity->submatrix(rest, control);
    }
  } catch (const Interrupted&) {
    if (control.cancelled()) throw;
  }
  return sets;
}

}  // namespace replique
