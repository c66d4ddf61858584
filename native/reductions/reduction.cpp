#include "reductions/reduction.h"

#include <algorithm>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "graph/subgraphs.h"
#include "reductions/cores.h"

namespace replique {
namespace {

// No larger bit matrix is read row by row, or copied, for a reduction.
constexpr Vertex kMaxDenseOrder = 8192;
// The rules seldom fit unless some vertex has this few non-neighbours.
constexpr Vertex kFewConflicts = 4;

bool hasFewConflicts(const Graph& graph) {
  if (graph.order() > kMaxDenseOrder || graph.density() < 0.75) return false;
  for (Vertex v = 0; v < graph.order(); ++v) {
    if (graph.order() - 1 - graph.degree(v) <= kFewConflicts) return true;
  }
  return false;
}

}  // namespace

Reduction::Reduction(const Graph& graph, double known, const Control& control) : graph_(graph) {
  if (graph.layout() != Layout::SparseComplement) peel(known, control);
  simplifyComplement(control);
}

void Reduction::peel(double known, const Control& control) {
  const bool huge = graph_.layout() == Layout::Bits && graph_.order() > kMaxDenseOrder;
  if (known <= 0 || (huge && graph_.weighted())) return;
  auto kept = heavyCore(graph_, known, control);
  if (!kept || kept->empty()) return;
  // A copy must be paid for by what it leaves out.
  if (huge ? kept->size() > graph_.order() / 4
           : kept->size() > graph_.order() - graph_.order() / 8) {
    return;
  }
  graph_ = graph_.induced(*kept, control);
  cored_ = std::move(*kept);
  reduced_ = true;
}

void Reduction::simplifyComplement(const Control& control) {
  if (graph_.layout() != Layout::SparseComplement && !hasFewConflicts(graph_)) return;
  const FixedPoint fixed(graph_);
  Pacer pacer(control);
  Reducer reducer({*ListView(graph_.complement(), control), exactWeights(fixed)}, pacer);
  applyRules(reducer, Rules::All);
  if (reducer.graph.living() == graph_.order()) return;
  Kernel& kernel = kernel_.emplace(std::move(reducer));
  graph_ = cliqueGraph(std::move(kernel.problem), fixed, control);
  offset_ = fixed.nearest(kernel.offset);
  reduced_ = true;
}

std::vector<Vertex> Reduction::lift(std::span<const Vertex> clique) const {
  std::vector<Vertex> lifted =
      kernel_ ? kernel_->lift(clique) : std::vector(clique.begin(), clique.end());
  if (!cored_.empty()) {
    for (Vertex& v : lifted) v = cored_[v];
  }
  return lifted;
}

std::vector<Vertex> Reduction::project(std::span<const Vertex> clique) const {
  std::vector<Vertex> projected(clique.begin(), clique.end());
  if (!cored_.empty()) renumberWithin(cored_, projected);
  if (!kernel_) return projected;
  renumberWithin(kernel_->survivors, projected);
  // A folded vertex has more conflicts than it had.
  return greedyClique(graph_, projected);
}

}  // namespace replique
