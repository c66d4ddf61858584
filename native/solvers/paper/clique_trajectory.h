#pragma once

#include <optional>
#include <vector>

#include "solvers/paper/readout.h"
#include "solvers/params.h"

namespace replique {

struct TrajectoryResult {
  std::vector<Vertex> clique;  // maximal: the heaviest that was read off on the way or at the end
  double foundAtMs = 0;
  std::uint64_t iterations = 0;
  std::uint64_t products = 0;
  Work work = 0;
  bool converged = false;  // or else it stopped on a limit, or had found enough
};

// Who hears of a trajectory while it runs. Either may be empty.
struct TrajectoryObserver {
  Readout::Listener onClique;
  std::function<void(const TrajectorySample&)> onSample;
};

// One run of the dynamics from a start point to a maximal clique. It depends on its random numbers,
// but not on the number of threads. Use each object once.
class CliqueTrajectory {
 public:
  // It stops early at a clique that weighs `enough`.
  CliqueTrajectory(const Graph& graph, const PaperParams& params, double enough, Random random,
                   const Control& control, const TrajectoryObserver& observer);

  // `method` is Replicator (section 5) or Annealed (Figure 2). With `scatter` it starts from a
  // random point around the start. When the time runs out it returns; when cancelled it throws.
  TrajectoryResult run(Method method, bool scatter);

 private:
  void start(double alpha, bool scatter);
  void replicate(bool scatter);
  void anneal(bool scatter);
  void runLevel(double alpha, double noise, bool pastConcave, bool twice);
  void shakeTwice(double noise);
  bool reachClique();
  bool isAtClique() const;

  bool settle(double tolerance, std::uint64_t steps);
  void converge(double tolerance);
  bool hasStalled(double objectiveBefore, double tolerance) const;
  void pause();
  bool linear() const { return params_.dynamics.imitation == Imitation::Linear; }
  bool usesOwnPace() const;
  bool shakesQuickly(double noise) const;
  double work() const { return trajectory_->work() + aside_.work; }
  std::uint64_t stepsLeft() const;
  std::vector<Vertex> rankedVertices(float cut) const;

  const Graph& graph_;
  const PaperParams& params_;
  const double enough_;
  const Control& control_;
  const TrajectoryObserver& observer_;
  Random random_;
  GraphPayoff game_;
  Readout readout_;
  std::optional<Trajectory<float>> trajectory_;
  double tolerance_ = 0;
  // Of the Lanczos iteration, and of the second shakes.
  struct {
    std::uint64_t steps = 0;
    std::uint64_t products = 0;
    double work = 0;
  } aside_;
};

}  // namespace replique
