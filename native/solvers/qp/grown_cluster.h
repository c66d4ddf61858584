#pragma once

#include "solvers/qp/standard_qp.h"

namespace replique {

// A local maximum of x'(A + αI)x, with α in the user's units.
struct Peak {
  QpResult maximum;
  double alpha = 0;
};

// The dominant set near item `seed`, under an α that it chooses for clusters of `minSize` items.
// The similarities have a zero diagonal, and `column` is the seed's. The set may still be smaller.
Peak growCluster(MatrixPayoff& similarity, std::size_t seed, std::span<const double> column,
                 std::size_t minSize, const QpParams& params, const Control& control);

}  // namespace replique
