#include "solvers/incumbent.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/error.h"
#include "graph/cliques.h"

namespace replique {
namespace {

// A clique of k vertices needs k vertices of degree k - 1 or more.
Vertex largestPossibleSize(const Graph& graph) {
  Vertex low = graph.order();
  Vertex high = 0;
  for (Vertex v = 0; v < graph.order(); ++v) {
    low = std::min(low, graph.degree(v));
    high = std::max(high, graph.degree(v));
  }
  if (graph.order() == 0) return 0;
  std::vector<Vertex> withDegree(high - low + 1);
  for (Vertex v = 0; v < graph.order(); ++v) ++withDegree[graph.degree(v) - low];
  Vertex size = high + 1;
  for (Vertex able = withDegree.back(); able < size; able += withDegree[size - 1 - low]) --size;
  return size;
}

double firstBound(const Graph& graph) {
  const Vertex size = largestPossibleSize(graph);
  if (!graph.weighted()) return size;
  std::vector<Vertex> heaviest(graph.order());
  std::iota(heaviest.begin(), heaviest.end(), 0);
  std::nth_element(heaviest.begin(), heaviest.begin() + size, heaviest.end(),
                   [&](Vertex u, Vertex v) { return graph.weight(u) > graph.weight(v); });
  return weightOf(graph, std::span(heaviest).first(size));
}

}  // namespace

Incumbent::Incumbent(const Graph& graph, const SolveParams& params, const Control& control)
    : graph_(graph),
      params_(params),
      control_(control),
      bound_(firstBound(graph)),
      reachedTarget_(meetsTarget()) {}

bool Incumbent::offer(std::span<const Vertex> clique) {
  return offer(clique, control_.elapsedMs());
}

bool Incumbent::offer(std::span<const Vertex> clique, double foundAtMs) {
  const double offered = weightOf(graph_, clique);
  if (offered <= weight()) return false;
  const std::lock_guard lock(mutex_);
  if (offered <= weight()) return false;
  clique_.assign(clique.begin(), clique.end());
  foundAtMs_ = foundAtMs;
  weight_ = offered;
  reachedTarget_ = meetsTarget();
  notify(true, std::nullopt);
  return true;
}

void Incumbent::tightenBound(double bound) {
  const std::lock_guard lock(mutex_);
  if (bound >= upperBound()) return;
  bound_ = bound;
  notify(false, std::nullopt);
}

void Incumbent::report(const TrajectorySample& sample) {
  const std::lock_guard lock(mutex_);
  notify(false, sample);
}

void Incumbent::report(std::optional<ProofEstimate> estimate) {
  if (!estimate) return;
  const std::lock_guard lock(mutex_);
  estimate_ = estimate;
  notify(false, std::nullopt);
}

void Incumbent::addWork(std::uint64_t iterations, std::uint64_t products) {
  iterations_ += iterations;
  products_ += products;
}

std::vector<Vertex> Incumbent::clique() const {
  const std::lock_guard lock(mutex_);
  return clique_;
}

bool Incumbent::meetsTarget() const {
  if (params_.meetsTarget) return params_.meetsTarget(clique_, weight());
  return params_.target && weight() >= *params_.target;
}

void Incumbent::notify(bool improved, std::optional<TrajectorySample> sample) const {
  if (!params_.onProgress) return;
  const std::optional<ProofEstimate> proof =
      estimate_ && proved() ? ProofEstimate{1, 0} : estimate_;
  params_.onProgress({control_.elapsedMs(), clique_, weight(), std::max(weight(), upperBound()),
                      improved, sample, proof});
}

SolveResult Incumbent::result(StopReason reason) {
  std::vector<Vertex> found = clique();
  std::sort(found.begin(), found.end());
  SolveResult result;
  result.vertices = greedyClique(graph_, found);
  // The greedy pass skips any vertex that would break the clique, so this checks all pairs.
  if (!std::includes(result.vertices.begin(), result.vertices.end(), found.begin(), found.end())) {
    throw Error(ErrorCode::Internal, "a solver returned a set that is not a clique");
  }
  offer(result.vertices);

  result.weight = weightOf(graph_, result.vertices);
  result.optimal = proved();
  result.upperBound = result.optimal ? result.weight : upperBound();
  result.stopReason = reachedTarget() ? StopReason::Target : reason;
  if (result.optimal) result.stopReason = StopReason::Optimal;
  result.foundAtMs = foundAtMs_;
  result.elapsedMs = control_.elapsedMs();
  result.iterations = iterations_;
  result.products = products_;
  result.threads = control_.threadsUsed();
  return result;
}

}  // namespace replique
