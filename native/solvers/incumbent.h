#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "graph/graph.h"
#include "solvers/params.h"

namespace replique {

// The best clique and the best bound of one solve. Safe on any thread. Of equal cliques it keeps
// the first, so a solver that must be repeatable offers in a repeatable order.
class Incumbent {
 public:
  // Starts with no clique, and with a bound from the degrees and weights alone.
  Incumbent(const Graph& graph, const SolveParams& params, const Control& control);

  // Keeps the clique, which need not be maximal or sorted, if it is the heaviest so far.
  bool offer(std::span<const Vertex> clique);
  // As above, for a clique that was found earlier and held back.
  bool offer(std::span<const Vertex> clique, double foundAtMs);
  // No clique is heavier than `bound`. A finished proof passes weight().
  void tightenBound(double bound);
  void report(const TrajectorySample& sample);
  // Later progress carries it too. Without one, the last estimate stands.
  void report(std::optional<ProofEstimate> estimate);
  void addWork(std::uint64_t iterations, std::uint64_t products = 0);
  // Moves the counts of work to another.
  void passWorkTo(Incumbent& other) { other.addWork(takeIterations(), products_.exchange(0)); }
  std::uint64_t takeIterations() { return iterations_.exchange(0); }

  double weight() const { return weight_.load(std::memory_order_relaxed); }
  double upperBound() const { return bound_.load(std::memory_order_relaxed); }
  std::vector<Vertex> clique() const;
  bool proved() const { return weight() >= upperBound(); }
  bool reachedTarget() const { return reachedTarget_.load(std::memory_order_relaxed); }
  bool finished() const { return proved() || reachedTarget(); }
  bool observed() const { return bool(params_.onProgress); }

  // Makes the clique maximal and checks it. `reason` stands unless a proof or the target overrides
  // it.
  SolveResult result(StopReason reason);

 private:
  bool meetsTarget() const;
  void notify(bool improved, std::optional<TrajectorySample> sample) const;

  const Graph& graph_;
  const SolveParams& params_;
  const Control& control_;
  mutable std::mutex mutex_;
  std::vector<Vertex> clique_;
  double foundAtMs_ = 0;
  std::optional<ProofEstimate> estimate_;
  std::atomic<double> weight_{0};
  std::atomic<double> bound_;
  std::atomic<bool> reachedTarget_;
  std::atomic<std::uint64_t> iterations_{0};
  std::atomic<std::uint64_t> products_{0};
};

}  // namespace replique
