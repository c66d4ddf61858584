#include "solvers/paper/clique_trajectory.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>

#include "base/parallel.h"
#include "dynamics/shares.h"
#include "dynamics/spectrum.h"
#include "graph/cliques.h"
#include "solvers/paper/schedule.h"

namespace replique {
namespace {

constexpr double kOrbitTolerance = 0.003;
constexpr double kLevelTolerance = 0.01;
constexpr double kFinestTolerance = 3e-5;
// Perturbations: enough to leave a saddle point, and enough to reach another maximiser. The linear
// dynamics are too slow to recover from a full shake.
constexpr double kNudge = 0.02;
constexpr double kShake = 0.95;
constexpr double kLinearShake = 0.5;
constexpr std::uint64_t kStepsPerLevel = 1000;
// Among a small graph's many shaken levels, convergence past this many steps is wasted.
constexpr std::uint64_t kStepsPerShake = 40;
constexpr std::uint64_t kLongestStretch = 500;
constexpr int kMostEscapeRounds = 40;
constexpr int kMostSaddles = 200;
// Without maxIterations, a trajectory gets this much counted work, or that of this many products.
constexpr double kLeastWork = 5e9;
constexpr double kLeastProducts = 3000;

// A step on a face that costs this much makes a shake worth a thread: about 1,000 vertices.
constexpr double kTwoShakeCost = 4000;
// In payoff units, the error that a step from byte tables may add.
constexpr double kStepNoise = 0.05;
// Of the largest share: the least that counts as part of a clique, and the least that is ranked.
constexpr float kSupportCut = 0.1F;
constexpr float kRankingCut = 1e-6F;
// Of the heaviest vertex in the support: the weight below which a share is too small to settle.
constexpr float kNegligibleWeight = 0.01F;
constexpr std::uint64_t kFirstStretch = 8;
constexpr std::uint64_t kStepsPerEscape = 10;

}  // namespace

CliqueTrajectory::CliqueTrajectory(const Graph& graph, const PaperParams& params, double enough,
                                   Random random, const Control& control,
                                   const TrajectoryObserver& observer)
    : graph_(graph),
      params_(params),
      enough_(enough),
      control_(control),
      observer_(observer),
      random_(random),
      game_(graph, 0),
      readout_(graph, control, observer.onClique) {}

TrajectoryResult CliqueTrajectory::run(Method method, bool scatter) {
  tolerance_ = params_.dynamics.tolerance.value_or(method == Method::Annealed ? kLevelTolerance
                                                                              : kOrbitTolerance);
  TrajectoryResult result;
  try {
    if (!scatter && params_.start.empty() && !graph_.weighted()) readout_.readBarycenter();
    if (readout_.weight() < enough_ || !params_.start.empty()) {
      if (method == Method::Annealed) {
        anneal(scatter);
      } else {
        replicate(scatter);
      }
      result.converged = readout_.weight() < enough_ && reachClique();
    }
  } catch (const Interrupted&) {
    if (control_.cancelled()) throw;
  }
  readout_.keep(greedyClique(graph_, rankedVertices(kRankingCut)));
  result.clique = readout_.takeBest();
  result.foundAtMs = readout_.foundAtMs();
  result.iterations = aside_.steps + (trajectory_ ? trajectory_->population().steps() : 0);
  result.products = aside_.products + (trajectory_ ? trajectory_->products() : 0);
  result.work = readout_.work() + Work(aside_.work + (trajectory_ ? trajectory_->work() : 0));
  return result;
}

void CliqueTrajectory::start(double alpha, bool scatter) {
  game_.setAlpha(alpha);
  trajectory_.emplace(game_, startPoint<float>(params_.start, game_.size()), params_.dynamics,
                      control_);
  if (scatter) trajectory_->perturb(kShake, random_);
}

void CliqueTrajectory::replicate(bool scatter) {
  start(0, scatter);
  // Here nothing but the orbit decides which clique is found.
  trajectory_->limitStride(kOrbitStride);
  if (trajectory_->population().residual() <= tolerance_) {
    trajectory_->perturb(params_.perturbation.value_or(kNudge), random_);
  }
  converge(tolerance_);
}

void CliqueTrajectory::anneal(bool scatter) {
  std::vector<double> levels;
  double concaveBelow = std::numeric_limits<double>::infinity();
  if (params_.schedule == Schedule::Literal) {
    levels = literalSchedule(graph_, params_);
  } else {
    const ConcavityLimit limit = concavityLimit(game_, random_, control_);
    aside_.products += limit.products;
    aside_.work += limit.products * game_.cost();
    concaveBelow = limit.alpha;
    levels = mergedSchedule(graph_, params_, concaveBelow, game_.cost());
  }
  start(levels.empty() ? 0 : levels.front(), scatter);

  const double shake = linear() ? kLinearShake : kShake;
  const double noise =
      params_.perturbation.value_or(params_.schedule == Schedule::Merged ? shake : kNudge);
  if (params_.schedule == Schedule::Merged && usesOwnPace()) trajectory_->allowNoise(kStepNoise);
  const bool mayShakeTwice =
      shakesQuickly(noise) && !params_.dynamics.maxIterations && !params_.levels;
  for (std::size_t level = 0; level < levels.size() && stepsLeft() > 0; ++level) {
    // Two shakes at one level do as well as one at each of two, and can run side by side.
    const bool twice =
        mayShakeTwice && level + 1 < levels.size() && trajectory_->face().cost() >= kTwoShakeCost;
    if (twice) ++level;
    runLevel(levels[level], noise, levels[level] > concaveBelow, twice);
  }
  trajectory_->allowNoise(0);
}

// Whether the user has left it to us how exactly a level is settled.
bool CliqueTrajectory::usesOwnPace() const {
  return params_.dynamics.adaptive && !params_.dynamics.tolerance && !linear();
}

bool CliqueTrajectory::shakesQuickly(double noise) const {
  return noise >= kShake && usesOwnPace() && game_.cost() < kLargeGameCost;
}

// Step 3, from a perturbed state. If that ends lower than it began, the perturbation is undone.
void CliqueTrajectory::runLevel(double alpha, double noise, bool pastConcave, bool twice) {
  const Population<float>& population = trajectory_->population();
  trajectory_->refocus();
  const double alphaSlope = population.payoffUnit() / (1 - game_.alpha());
  const double unperturbed = population.objective() + (alpha - game_.alpha()) * alphaSlope;
  Buffer<float> before = trajectory_->snapshot();
  game_.setAlpha(alpha);
  if (twice) {
    shakeTwice(noise);
  } else {
    trajectory_->perturb(noise, random_);
    settle(tolerance_, shakesQuickly(noise) ? kStepsPerShake : kStepsPerLevel);
  }
  // Once the objective is not concave, a stationary point inside the simplex is a saddle, however
  // small its residual. On a regular graph the barycenter is one at every α.
  for (int round = 0; pastConcave && round < kMostEscapeRounds; ++round) {
    const auto shares = population.shares();
    const float least = *std::min_element(shares.begin(), shares.end());
    if (shares.size() < graph_.order() || 2 * least * float(shares.size()) < 1) break;
    if (settle(0, kStepsPerEscape)) break;
  }
  if (population.objective() < unperturbed) {
    trajectory_->resume(std::move(before));
    if (linear()) settle(tolerance_, kStepsPerLevel);
  }
}

// A rival starts from the same state on the same face, and the higher of the two goes on.
void CliqueTrajectory::shakeTwice(double noise) {
  // Every face of a GraphPayoff is one too.
  const auto face = static_cast<const GraphPayoff&>(trajectory_->face()).twin();
  Buffer<float> rivalStart = trajectory_->snapshot();
  perturbShares(rivalStart, face->size(), noise, 1, random_);
  std::optional<Trajectory<float>> rival;
  parallelFor(control_, 2, [&](std::size_t lane) {
    if (lane == 0) {
      trajectory_->perturb(noise, random_);
      trajectory_->settle(tolerance_, kStepsPerShake);
    } else {
      rival.emplace(*face, std::move(rivalStart), params_.dynamics, control_);
      rival->allowNoise(kStepNoise);
      rival->settle(tolerance_, kStepsPerShake);
    }
  });
  if (!rival) return;
  aside_.steps += rival->population().steps();
  aside_.products += rival->products();
  aside_.work += rival->work();
  if (rival->population().objective() > trajectory_->population().objective()) {
    trajectory_->resume(rival->snapshot());
  }
  pause();
}

// Step 5. By Theorem 3, a stationary point that is not a maximal clique is a saddle.
bool CliqueTrajectory::reachClique() {
  game_.setAlpha(params_.finalAlpha);
  trajectory_->resume(trajectory_->snapshot());
  trajectory_->refocus();
  double tolerance = tolerance_;
  for (int saddles = 0; saddles < kMostSaddles; ++saddles) {
    converge(tolerance);
    // A state that was cut short may look like a clique without being at rest.
    if (stepsLeft() == 0) return false;
    if (isAtClique()) return true;
    control_.checkpoint();
    trajectory_->refocus();
    trajectory_->perturb(params_.perturbation.value_or(kNudge), random_);
    if (tolerance > kFinestTolerance) tolerance /= 2;
  }
  return false;
}

// Whether the support is a maximal clique, but for vertices so light that their shares are lost in
// the rounding of the others'. No tolerance would settle those, so they are taken greedily.
bool CliqueTrajectory::isAtClique() const {
  std::vector<Vertex> support = rankedVertices(kSupportCut);
  const std::vector<Vertex> clique = greedyClique(graph_, support);
  float heaviest = 0;
  for (const Vertex v : support) heaviest = std::max(heaviest, game_.weight(v));
  std::ranges::sort(support);
  std::vector<Vertex> doubtful;
  std::ranges::set_symmetric_difference(support, clique, std::back_inserter(doubtful));
  return std::ranges::all_of(
      doubtful, [&](Vertex v) { return game_.weight(v) < kNegligibleWeight * heaviest; });
}

// Breaks off for a reading whenever one is due.
bool CliqueTrajectory::settle(double tolerance, std::uint64_t steps) {
  bool settled = false;
  do {
    const double stepsUntilDue = readout_.workUntilDue(work()) / trajectory_->stepCost();
    const std::uint64_t stretch =
        std::min({steps, stepsLeft(), std::uint64_t(std::max(stepsUntilDue, 0.0)) + 1});
    settled = trajectory_->settle(tolerance, stretch);
    steps -= stretch;
    pause();
  } while (!settled && steps > 0 && stepsLeft() > 0);
  return settled;
}

void CliqueTrajectory::pause() {
  if (readout_.workUntilDue(work()) <= 0) readout_.read(*trajectory_, game_, work());
  if (!observer_.onSample) return;
  observer_.onSample(
      {trajectory_->population().objective(), game_.alpha(), Vertex(trajectory_->supportSize())});
}

// Settles in ever longer stretches, between which the face shrinks.
void CliqueTrajectory::converge(double tolerance) {
  for (std::uint64_t steps = kFirstStretch; stepsLeft() > 0;
       steps = std::min(steps * 3 / 2, kLongestStretch)) {
    const double before = trajectory_->population().objective();
    if (settle(tolerance, steps)) return;
    if (steps == kLongestStretch && params_.dynamics.adaptive) {
      if (hasStalled(before, tolerance)) return;
      trajectory_->hasten();
    }
    trajectory_->refocus();
  }
}

// A light vertex's payoff is divided by its weight, and so is its rounding error, which may keep
// the residual above the tolerance for ever. It shows as a long stretch that gains less than a
// single step should at that residual.
bool CliqueTrajectory::hasStalled(double objectiveBefore, double tolerance) const {
  if (!graph_.weighted()) return false;
  const Population<float>& population = trajectory_->population();
  const double gain = population.objective() - objectiveBefore;
  return gain <= tolerance * tolerance * population.payoffUnit();
}

std::uint64_t CliqueTrajectory::stepsLeft() const {
  if (readout_.weight() >= enough_) return 0;
  if (const auto limit = params_.dynamics.maxIterations) {
    return *limit - trajectory_->population().steps();
  }
  const bool spent = work() > std::max(kLeastWork, kLeastProducts * game_.cost());
  return spent ? 0 : std::numeric_limits<std::uint64_t>::max();
}

// The vertices whose share, for their weight, is at least `cut` times the largest; largest first.
std::vector<Vertex> CliqueTrajectory::rankedVertices(float cut) const {
  if (!trajectory_) return {};
  const auto shares = trajectory_->population().shares();
  const auto rank = [&](std::size_t i) {
    return shares[i] / game_.weight(trajectory_->strategy(i));
  };
  float largest = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) largest = std::max(largest, rank(i));
  std::vector<std::pair<float, Vertex>> ranked;
  ranked.reserve(shares.size());
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (rank(i) >= cut * largest) ranked.emplace_back(-rank(i), trajectory_->strategy(i));
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Vertex> vertices(ranked.size());
  std::transform(ranked.begin(), ranked.end(), vertices.begin(),
                 [](auto entry) { return entry.second; });
  return vertices;
}

}  // namespace replique
