#include "solvers/paper.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/parallel.h"
#include "dynamics/graph_payoff.h"
#include "dynamics/spectrum.h"
#include "dynamics/trajectory.h"
#include "graph/cliques.h"
#include "solvers/schedule.h"

namespace replique {
namespace {

// One trajectory of section 5 or of Figure 2.
class Run {
 public:
  Run(const Graph& graph, const PaperParams& params, Random random, const Control& control,
      const TrajectoryObserver& observer)
      : graph_(graph),
        params_(params),
        control_(control),
        observer_(observer),
        random_(random),
        game_(graph, 0),
        tolerance_(params.dynamics.tolerance.value_or(0.01)),
        noise_(params.perturbation.value_or(0.1)) {}

  TrajectoryResult operator()(bool annealed, bool scatter) {
    TrajectoryResult result;
    try {
      const std::vector<double> levels = annealed ? schedule() : std::vector<double>{0};
      if (!levels.empty()) game_.setAlpha(levels.front());
      trajectory_.emplace(game_, params_.start, params_.dynamics, control_);
      if (scatter) trajectory_->perturb(1, 0, random_);
      if (annealed) {
        for (const double alpha : levels) runLevel(alpha);
      } else {
        if (trajectory_->population().residual() <= tolerance_)
          trajectory_->perturb(noise_, 0, random_);
        converge(tolerance_);
      }
      result.converged = finish();
    } catch (const Interrupted&) {
      if (control_.cancelled()) throw;
      result.converged = false;
    }
    result.clique = greedyClique(graph_, rankedSupport());
    result.iterations = trajectory_ ? trajectory_->population().steps() : 0;
    result.products = spectrumProducts_ + (trajectory_ ? trajectory_->products() : 0);
    return result;
  }

 private:
  std::vector<double> schedule() {
    if (params_.schedule == Schedule::Literal) return literalSchedule(graph_, params_);
    const ConcavityLimit limit = concavityLimit(game_, random_, control_);
    spectrumProducts_ = limit.products;
    return mergedSchedule(graph_, params_, limit.alpha);
  }

  std::uint64_t stepsLeft() const {
    if (const auto limit = params_.dynamics.maxIterations) {
      return *limit - trajectory_->population().steps();
    }
    return trajectory_->work() < 2e10 ? ~std::uint64_t{0} : 0;
  }

  bool settle(double tolerance, std::uint64_t steps) {
    const bool settled = trajectory_->settle(tolerance, std::min(steps, stepsLeft()));
    if (observer_) {
      observer_({trajectory_->population().objective(), game_.alpha(),
                 Vertex(trajectory_->supportSize())});
    }
    return settled;
  }

  void runLevel(double alpha) {
    if (stepsLeft() == 0) return;
    trajectory_->refocus();
    game_.setAlpha(alpha);
    trajectory_->perturb(noise_, 0.01, random_);
    settle(tolerance_, 1000);
  }

  // Settles in ever longer stretches, between which the face shrinks.
  void converge(double tolerance) {
    for (std::uint64_t steps = 8; stepsLeft() > 0; steps += steps / 2) {
      if (settle(tolerance, steps)) return;
      trajectory_->refocus();
    }
  }

  // The vertices that are alive, largest share (for its weight) first.
  std::vector<Vertex> rankedSupport(double cut = 0) const {
    if (!trajectory_) return {};
    const auto shares = trajectory_->population().shares();
    std::vector<std::pair<float, Vertex>> ranked;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const Vertex v = trajectory_->strategy(i);
      if (shares[i] > 1e3F * Population<float>::kFloor)
        ranked.emplace_back(-shares[i] / game_.weight(v), v);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<Vertex> vertices;
    for (const auto& [key, v] : ranked) {
      if (key <= cut * ranked.front().first) vertices.push_back(v);
    }
    return vertices;
  }

  // Step 5. By Theorem 3, a stationary point that is not a maximal clique is a saddle.
  bool finish() {
    game_.setAlpha(params_.finalAlpha);
    trajectory_->refocus();
    trajectory_->perturb(0, 0, random_);
    while (stepsLeft() > 0) {
      converge(tolerance_);
      const std::vector<Vertex> support = rankedSupport(0.1);
      const std::vector<Vertex> clique = greedyClique(graph_, support);
      if (clique.size() == support.size() && isClique(graph_, support)) return true;
      trajectory_->refocus();
      trajectory_->perturb(noise_, 0.01, random_);
      tolerance_ *= 0.8;
    }
    return false;
  }

  const Graph& graph_;
  const PaperParams& params_;
  const Control& control_;
  const TrajectoryObserver& observer_;
  Random random_;
  GraphPayoff game_;
  std::optional<Trajectory<float>> trajectory_;
  double tolerance_;
  double noise_;
  std::uint64_t spectrumProducts_ = 0;
};

}  // namespace

TrajectoryResult anneal(const Graph& graph, const PaperParams& params, std::uint64_t seed,
                        const Control& control, const TrajectoryObserver& observer) {
  if (graph.order() == 0) return {};
  return Run(graph, params, Random(seed), control, observer)(true, false);
}

StopReason runPaperMethod(const Graph& graph, const SolveParams& params, const Control& control,
                          Incumbent& incumbent) {
  if (graph.order() == 0) return StopReason::Converged;
  TrajectoryObserver observer;
  if (incumbent.observed()) observer = [&](const TrajectorySample& s) { incumbent.report(s); };
  const TrajectoryResult result = Run(graph, params.paper, Random(params.seed), control, observer)(
      params.method == Method::Annealed, false);
  incumbent.offer(result.clique);
  incumbent.addWork(result.iterations, result.products);
  if (result.converged) return StopReason::Converged;
  return control.expired() ? StopReason::TimeLimit : StopReason::WorkLimit;
}

}  // namespace replique
