#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "dynamics/matrix_payoff.h"
#include "dynamics/params.h"
#include "solvers/params.h"

namespace replique {

struct QpProgress {
  double elapsedMs;
  double value;
  std::size_t supportSize;
};

// κ and φ are in the user's units. The tolerance is of the KKT residual, relative to the spread of
// the matrix.
struct QpParams {
  DynamicsParams dynamics;
  bool infection = false;  // in place of the imitation dynamics
  std::vector<double> start;
  double perturbation = 0.02;
  unsigned restarts = 0;
  std::uint64_t seed = 1;
  std::optional<double> target;
  std::function<void(const QpProgress&)> onProgress;
};

struct QpResult {
  std::vector<double> x;
  double value = 0;
  double kktResidual = 0;
  StopReason stopReason = StopReason::Converged;
  double foundAtMs = 0;
  std::uint64_t iterations = 0;
  std::uint64_t products = 0;
};

// The parameters for the game's scaled entries.
DynamicsParams scaledFor(const MatrixPayoff& game, DynamicsParams params);

// A local maximum of x'Ax on the simplex. When the time runs out it returns the best point so far;
// when cancelled it throws Interrupted.
QpResult solveStandardQp(MatrixPayoff& game, const QpParams& params, const Control& control);

}  // namespace replique
