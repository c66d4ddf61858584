#include "solvers/search/dynamics_strategy.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "dynamics/corrected_dynamics.h"
#include "dynamics/survey.h"
#include "solvers/rounding.h"
#include "solvers/search/dynamics_promise.h"

namespace replique {
namespace {

// A trajectory finds any clique somewhat larger than its guess, and in fewer steps the larger the
// guess. One that guesses too high amplifies noise until the shares condense on nothing. So, as the
// paper anneals over clique sizes, the guesses fall towards the detectable size.
//
// Where the degrees give no head start, a clique's trace begins far below the noise, and the shares
// would condense before it had grown. There a trajectory is first held quiet, which keeps the step
// nearly linear. A linear step is as likely to turn away from the clique as towards it, so some
// trajectories are released with the sign of the state reversed.
struct Level {
  double guess;  // in multiples of the detectable size
  int mostSteps;
  double release;  // the factor on the state after it was held; 0 if it never is
};
constexpr double kRelease = 1.5;
constexpr Level kLevels[] = {
    {1.3, 8, -kRelease}, {1.15, 12, kRelease}, {0.95, 6, 0}, {1.05, 16, 0}};
// Later trajectories guess at random in this range, and start from a perturbed state.
constexpr double kLowestGuess = 0.8;
constexpr double kHighestGuess = 1.3;
constexpr int kLaterSteps = 12;
constexpr double kPerturbation = 1;

// A trajectory is held to this scatter: for so many steps with no head start, and for fewer and
// fewer up to an ample one.
constexpr double kHeldScatter = 0.1;
constexpr double kMostHeldSteps = 20;
constexpr double kAmpleHeadStart = 0.2;

// Past this concentration a trajectory has nothing more to tell.
constexpr double kCondensed = 0.3;
// A state whose concentration has grown by less would round to much the same clique.
constexpr double kNoticeableGrowth = 1.2;
// Past this excess a trajectory is following the background, and a survey takes over.
constexpr double kDrowned = 2;
// Each direction of the background takes a vector of memory, and two passes over it in each step.
constexpr std::size_t kMostDirections = 16;

// Where the dynamics have their full promise, nothing else sees the whole graph so soon, and the
// first trajectory comes before all else. The other levels share with the searches, and what
// follows them gets little. With less promise the first two claims fall towards the last.
constexpr double kOpeningClaim = 100;
constexpr double kAnnealingClaim = 10;
constexpr double kLateClaim = 0.04;
// After so many products without a better clique, the claim falls with this power of their number.
constexpr double kTrialProducts = 50;
constexpr double kFading = 4;

constexpr Work kSetupPerVertex = 25;
constexpr Work kStartPerVertex = 2;

// On such a graph the barycenter is stationary, so only a perturbed trajectory goes anywhere.
bool isRegular(const Graph& graph) {
  for (Vertex v = 1; v < graph.order(); ++v) {
    if (graph.degree(v) != graph.degree(0) || graph.weight(v) != graph.weight(0)) return false;
  }
  return true;
}

class DynamicsStrategy final : public Strategy {
 public:
  explicit DynamicsStrategy(Board& board)
      : board_(board),
        graph_(board.graph),
        rounding_(graph_),
        promise_(dynamicsPromise(graph_)),
        random_(board.seed),
        firstLevel_(isRegular(graph_) ? std::size(kLevels) : 0),
        level_(firstLevel_) {}

  double claim() const override {
    if (level_ >= std::size(kLevels)) return kLateClaim;
    const double patience =
        std::pow(kTrialProducts / std::max(kTrialProducts, fruitless_), kFading);
    const double fullClaim = patience * (opening_ ? kOpeningClaim : kAnnealingClaim);
    return kLateClaim * std::pow(std::max(1.0, fullClaim / kLateClaim), promise_);
  }
  Work entryFee() const override { return rounding_.work() + (dynamics_ ? 0 : setupWork()); }

  Work advance(Work work, const Control& control) override {
    Work taken = dynamics_ ? 0 : setUp(control);
    do {
      control.checkpoint();
      taken += step(*dynamics_, control);
    } while (taken < work && !board_.incumbent.finished());
    return taken;
  }

 private:
  Work setupWork() const { return kSetupPerVertex * graph_.order(); }

  Work setUp(const Control& control) {
    matrix_ = std::make_unique<ResidualMatrix>(graph_, control);
    dynamics_ = std::make_unique<CorrectedDynamics>(*matrix_);
    return setupWork();
  }

  Work step(CorrectedDynamics& dynamics, const Control& control) {
    if (!survey_ && stepsLeft_ == 0) return start(dynamics, control);
    board_.incumbent.addWork(1, 1);
    ++fruitless_;
    return survey_ ? stepSurvey(control) : stepTrajectory(dynamics, control);
  }

  Level randomLevel() {
    const double guess = std::lerp(kLowestGuess, kHighestGuess, random_.uniform());
    return {guess, kLaterSteps, level_ % 2 == 0 ? -kRelease : kRelease};
  }

  Work start(CorrectedDynamics& dynamics, const Control& control) {
    const bool planned = level_ < std::size(kLevels);
    const Level level = planned ? kLevels[level_] : randomLevel();
    dynamics.restart(level.guess * matrix_->detectableSize());
    if (!planned) dynamics.perturb(kPerturbation, random_);
    const double lack = std::max(0.0, 1 - matrix_->headStart() / kAmpleHeadStart);
    release_ = level.release;
    heldStepsLeft_ = release_ == 0 ? 0 : int(std::lround(lack * kMostHeldSteps));
    stepsLeft_ = heldStepsLeft_ + level.mostSteps;
    roundedAt_ = dynamics.concentration();
    const Work work = kStartPerVertex * graph_.order();
    // Every level starts from the degrees, so they are rounded once.
    return level_ == 0 ? work + round(dynamics.payoffs(), control) : work;
  }

  Work stepTrajectory(CorrectedDynamics& dynamics, const Control& control) {
    dynamics.step(control);
    Work work = Work(dynamics.cost(control.maxThreads()));
    const bool aboutToRelease = heldStepsLeft_ == 1;
    if (aboutToRelease || dynamics.concentration() > kNoticeableGrowth * roundedAt_) {
      roundedAt_ = dynamics.concentration();
      work += round(dynamics.payoffs(), control);
    }
    if (board_.incumbent.observed()) {
      board_.incumbent.report({dynamics.objective(), dynamics.alpha(), dynamics.supportSize()});
    }
    if (heldStepsLeft_ > 0) hold(dynamics);

    const bool drowned = dynamics.excess() > kDrowned;
    const bool astray = drowned || dynamics.concentration() > kCondensed;
    if (--stepsLeft_ > 0 && !astray) return work;
    if (!astray) post(dynamics);
    stepsLeft_ = 0;
    opening_ = false;
    ++level_;
    // A faint community spoils a trajectory without drowning it, so there is always one survey.
    if (drowned || level_ == std::size(kLevels)) startSurvey(dynamics.payoffs(), control);
    return work;
  }

  void hold(CorrectedDynamics& dynamics) {
    if (dynamics.scatter() > kHeldScatter) {
      dynamics.amplify(std::sqrt(kHeldScatter / dynamics.scatter()));
    }
    if (--heldStepsLeft_ == 0) dynamics.amplify(release_);
  }

  void startSurvey(std::span<const float> start, const Control& control) {
    const bool hasRoom = matrix_->directions() < kMostDirections;
    survey_ = hasRoom ? std::make_unique<Survey>(*matrix_, start, control) : nullptr;
  }

  // Surveys follow one another until one finds nothing. The levels then begin again.
  Work stepSurvey(const Control& control) {
    Work work = Work(survey_->cost(control.maxThreads()));
    if (survey_->step(control)) return work;

    std::optional<Survey::Outlier> outlier = survey_->outlier(control);
    if (!outlier) {
      survey_.reset();
      return work;
    }
    if (outlier->eigenvalue > 0) work += roundBothEnds(outlier->direction, control);
    matrix_->remove(std::move(outlier->direction), outlier->eigenvalue, control);
    level_ = firstLevel_;
    startSurvey(survey_->remainder(), control);
    return work;
  }

  // An outlier may be the clique itself. An eigenvector's sign means nothing, so this may flip it.
  Work roundBothEnds(Buffer<float>& direction, const Control& control) {
    const std::span<const float> entries(direction.data(), graph_.order());
    const Work work = round(entries, control);
    for (float& entry : direction) entry = -entry;
    return work + round(entries, control);
  }

  Work round(std::span<const float> payoffs, const Control& control) {
    if (board_.incumbent.offer(rounding_.round(payoffs, control))) fruitless_ = 0;
    return rounding_.work();
  }

  void post(const CorrectedDynamics& dynamics) {
    if (board_.payoffs.empty()) board_.payoffs = Buffer<float>(graph_.order());
    std::ranges::copy(dynamics.payoffs(), board_.payoffs.data());
    ++board_.payoffsPosted;
  }

  Board& board_;
  const Graph& graph_;
  Rounding rounding_;
  double promise_;
  Random random_;
  std::unique_ptr<ResidualMatrix> matrix_;
  std::unique_ptr<CorrectedDynamics> dynamics_;
  std::unique_ptr<Survey> survey_;  // while one runs

  std::size_t firstLevel_;
  std::size_t level_;
  bool opening_ = true;   // until the first trajectory ends
  double fruitless_ = 0;  // products since its last better clique
  int stepsLeft_ = 0;
  int heldStepsLeft_ = 0;
  double release_ = 0;
  double roundedAt_ = 0;  // the concentration
};

}  // namespace

std::unique_ptr<Strategy> dynamicsStrategy(Board& board) {
  return std::make_unique<DynamicsStrategy>(board);
}

}  // namespace replique
