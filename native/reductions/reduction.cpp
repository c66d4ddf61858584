#include "reductions/reduction.h"

#include <algorithm>

#include "graph/cliques.h"
#include "reductions/cores.h"

namespace replique {
namespace {

// A core is copied if it keeps at most this part of the vertices, and the copy takes at most this
// part of the graph's memory and a few megabytes.
constexpr double kMostKept = 7.0 / 8;
constexpr double kMostCopied = 1.0 / 16;
constexpr double kFreeBytes = 8 << 20;

}  // namespace

std::vector<Vertex> Lifting::lift(std::span<const Vertex> clique) const {
  if (kernel_) return kernel_->lift(clique);
  std::vector<Vertex> lifted(clique.begin(), clique.end());
  for (Vertex& v : lifted) v = names_[v];
  return lifted;
}

std::uint64_t Lifting::liftWork() const {
  constexpr std::uint64_t kWorkPerEntry = 3;
  return kernel_ ? kWorkPerEntry * (kernel_->lastOrder + kernel_->trail.length()) : names_.size();
}

std::vector<Vertex> Lifting::project(std::span<const Vertex> clique, const Graph& original,
                                     const Graph& smaller) const {
  std::vector<bool> isMember(original.order());
  for (const Vertex v : clique) isMember[v] = true;
  std::vector<Vertex> left;
  for (Vertex v = 0; v < smaller.order(); ++v) {
    const Vertex before = kernel_ ? kernel_->survivors[v] : names_[v];
    if (before < original.order() && isMember[before]) left.push_back(v);
  }
  // A folded vertex has more conflicts than it had.
  return greedyClique(smaller, left);
}

Reduction reduceTo(const FixedPoint& original, Buffer<Vertex> kept, const Control& control) {
  FixedPoint smaller = inducedProblem(original, kept, control);
  return {std::move(smaller), Lifting(std::move(kept))};
}

Reduction reduceTo(const FixedPoint& original, Reducer&& reducer, const Control& control) {
  Kernel kernel(std::move(reducer));
  Buffer<Weight>& weights = kernel.problem.weights;
  const auto isOne = [](Weight weight) { return weight == 1; };
  if (!original.graph().weighted() && std::ranges::all_of(weights, isOne)) weights = {};
  FixedPoint smaller = cliqueProblem(std::move(kernel.problem), original, control);
  return {std::move(smaller), Lifting(std::move(kernel))};
}

std::optional<Reduction> reduceToCore(const FixedPoint& original, double known,
                                      const Control& control) {
  const Graph& graph = original.graph();
  if (known <= 0) return std::nullopt;
  auto kept = heavyCore(original, known, control);
  if (!kept || kept->empty() || double(kept->size()) > kMostKept * graph.order()) {
    return std::nullopt;
  }
  const auto bytes = double(BitMatrix::bytesFor(Vertex(kept->size())));
  if (graph.layout() == Layout::Bits && bytes > kMostCopied * double(graph.bytes()) + kFreeBytes) {
    return std::nullopt;
  }
  return reduceTo(original, std::move(*kept), control);
}

}  // namespace replique
