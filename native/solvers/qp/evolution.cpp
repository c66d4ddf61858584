#include "solvers/qp/evolution.h"

#include "dynamics/shares.h"

namespace replique {
namespace {

constexpr double kTolerance = 1e-7;
constexpr std::uint64_t kMostSteps = 100000;

}  // namespace

Evolution::Evolution(std::unique_ptr<MatrixPayoff> game, const QpParams& params,
                     const Control& control)
    : game_(std::move(game)), dynamics_(scaledFor(*game_, params.dynamics)) {
  Buffer<double> start = startPoint<double>(params.start, game_->size());
  if (params.infection) {
    infection_.emplace(*game_, std::move(start), control);
    return;
  }
  population_.emplace(dynamics_, control);
  population_->limitStride(kOrbitStride);
  population_->reset(*game_, std::move(start));
}

double Evolution::residual() const {
  return infection_ ? infection_->kktResidual()
                    : population_->residual() * population_->payoffUnit();
}

EvolutionState Evolution::advance(std::uint64_t steps, const Control& control) {
  const Control untimed(control, Control::Untimed{});
  if (population_) population_->useControl(untimed);
  const auto ended = [&] {
    return step_ >= dynamics_.maxIterations.value_or(kMostSteps) ||
           residual() <= dynamics_.tolerance.value_or(kTolerance) * game_->spread() ||
           control.expired();
  };
  bool moving = true;
  for (; steps > 0 && moving && !ended(); --steps) {
    untimed.checkpoint();
    moving = infection_ ? infection_->step() : population_->step();
    step_ += moving;
  }
  const auto x = infection_ ? infection_->shares() : population_->shares();
  const double objective = infection_ ? infection_->objective() : population_->objective();
  return {{x.begin(), x.end()},
          step_,
          objective * game_->scale(),
          residual() * game_->scale(),
          !moving || ended()};
}

}  // namespace replique
