#pragma once

#include <limits>

#include "solvers/qp/standard_qp.h"

namespace replique {

struct DominantSetParams {
  QpParams qp;
  double alpha = 0;         // the matrix's diagonal, which does not count towards cohesion
  std::size_t minSize = 0;  // if not 0 it chooses α for each cluster, and `alpha` must be 0
  double minCohesion = 0;
  std::size_t maxClusters = std::numeric_limits<std::size_t>::max();
};

struct DominantSet {
  std::vector<std::uint32_t> members;  // ascending
  std::vector<double> shares;
  double cohesion;
};

// Peels off the support of one local maximum after another (Pavan and Pelillo, 2007), until one is
// no more cohesive than the minimum. When the time runs out it returns those that are complete.
std::vector<DominantSet> dominantSets(std::unique_ptr<MatrixPayoff> similarity,
                                      const DominantSetParams& params, const Control& control);

}  // namespace replique
