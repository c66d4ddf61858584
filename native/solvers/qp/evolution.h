#pragma once

#include "dynamics/infection.h"
#include "dynamics/population.h"
#include "solvers/qp/standard_qp.h"

namespace replique {

struct EvolutionState {
  std::vector<double> x;
  std::uint64_t step;
  double value;
  double residual;
  bool last;
};

// One bare trajectory, without perturbation, which goes on from job to job.
class Evolution {
 public:
  Evolution(std::unique_ptr<MatrixPayoff> game, const QpParams& params, const Control& control);

  // Up to `steps` further, and fewer at a stationary point or a limit.
  EvolutionState advance(std::uint64_t steps, const Control& control);

 private:
  double residual() const;

  std::unique_ptr<MatrixPayoff> game_;
  DynamicsParams dynamics_;
  std::optional<Population<double>> population_;
  std::optional<Infection> infection_;
  std::uint64_t step_ = 0;
};

}  // namespace replique
