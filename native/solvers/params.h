#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "dynamics/params.h"
#include "graph/vertex.h"
#include "reductions/restriction.h"

namespace replique {

enum class Method : std::uint8_t { Auto, Exact, Replicator, Annealed };
enum class Schedule : std::uint8_t { Merged, Literal };
enum class StopReason : std::uint8_t { Converged, Optimal, Target, TimeLimit, WorkLimit };

// Whether it is one of Pelillo and Torsello's, which run by themselves, outside the portfolio.
constexpr bool isPaperMethod(Method method) {
  return method == Method::Replicator || method == Method::Annealed;
}

// Of the paper's two methods.
struct PaperParams {
  DynamicsParams dynamics;
  double finalAlpha = 0.5;             // α̂, in (0, 1)
  std::optional<double> perturbation;  // relative noise at a saddle point or a new level, in (0, 1]
  std::vector<double> start;           // a share for each vertex; empty for the barycenter
  unsigned restarts = 0;               // trajectories after the first

  // Annealing only.
  Schedule schedule = Schedule::Merged;
  std::optional<unsigned> levels;            // of the merged schedule
  double delta = 0.01;                       // δ of equation 6.7, in (0, 1)
  std::optional<Vertex> cliqueSizeEstimate;  // in place of equation 6.10
};

struct AutoParams {
  bool useDynamics = true;
  bool useShortlists = true;  // false in the solve of a shortlist
  bool useFirstTry = true;    // false if the graph has had one
};

// A point on a trajectory of the dynamics.
struct TrajectorySample {
  double objective;
  double alpha;
  Vertex supportSize;
};

// How far a proof has come.
struct ProofEstimate {
  double fraction;  // of its time
  double remainingMs;
};

struct Progress {
  double elapsedMs;
  std::span<const Vertex> vertices;  // the best clique so far; valid during the call only
  double weight;
  double upperBound;
  bool improved;  // whether the clique is new since the last call
  std::optional<TrajectorySample> sample;
  std::optional<ProofEstimate> proof;
};

struct Saving;

// The time limit, the threads and cancellation are the Control's.
struct SolveParams {
  Method method = Method::Auto;
  std::uint64_t seed = 1;
  std::optional<double> target;  // stop at this weight
  // Where the graph is a part of the caller's problem, this says whether a clique of the given
  // weight meets the caller's target. `target` is then a weight that is sure to.
  std::function<bool(std::span<const Vertex>, double)> meetsTarget;
  Constraints constraints;
  std::vector<Vertex> initial;  // a clique; what the constraints rule out of it is dropped
  PaperParams paper;
  AutoParams portfolio;
  std::shared_ptr<const Saving> saving;  // set by solveResumably()
  // Called from any of the solve's threads, one call at a time. It must be quick.
  std::function<void(const Progress&)> onProgress;
};

// What one strategy did in a solve.
struct StrategyStats {
  const char* name;
  std::uint64_t work = 0;  // counted; see strategy.h
  double elapsedMs = 0;
  std::uint32_t cliques = 0;  // the turns in which it found a heavier clique
  std::uint32_t bounds = 0;   // and those in which it lowered the bound
};

struct SolveResult {
  std::vector<Vertex> vertices;  // a maximal clique, ascending
  double weight = 0;
  double upperBound = 0;
  bool optimal = false;
  StopReason stopReason = StopReason::Converged;
  double elapsedMs = 0;
  double foundAtMs = 0;
  std::uint64_t iterations = 0;  // steps of the dynamics, search moves and tree nodes
  std::uint64_t products = 0;    // payoff products, whole or restricted
  int threads = 1;
  std::vector<StrategyStats> strategies;  // in the order of their first turns
  const char* foundBy = "";
};

}  // namespace replique
