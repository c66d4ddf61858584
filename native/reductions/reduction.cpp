#include "reductions/reduction.h"

#include <algorithm>

#include "graph/cliques.h"
#include "graph/neighbour_reader.h"
#include "reductions/cores.h"
#include "reductions/independent_set_rules.h"
#include "graph/subgraphs.h"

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
  auto simplified =
      applyIndependentSetRules(graph_, *ListView(graph_.complement(), control), control);
  if (!simplified) return;
  graph_ = simplified->graph;
  offset_ = simplified->offset;
  survivors_ = std::move(simplified->survivors);
  trail_ = std::move(simplified->trail);
  reduced_ = true;
}

std::vector<Vertex> Reduction::lift(std::span<const Vertex> clique) const {
  std::vector<Vertex> lifted;
  if (trail_.order() == 0) {
    lifted.assign(clique.begin(), clique.end());
  } else {
    std::vector<std::uint8_t> chosen(trail_.order());
    for (const Vertex v : clique) chosen[survivors_[v]] = 1;
    trail_.replay(chosen);
    for (Vertex v = 0; v < trail_.order(); ++v) {
      if (chosen[v]) lifted.push_back(v);
    }
  }
  if (!cored_.empty()) {
    for (Vertex& v : lifted) v = cored_[v];
  }
  return lifted;
}

std::vector<Vertex> Reduction::project(std::span<const Vertex> clique) const {
  std::vector<Vertex> projected(clique.begin(), clique.end());
  if (!cored_.empty()) renumberWithin(cored_, projected);
  if (trail_.order() == 0) return projected;
  renumberWithin(survivors_, projected);
  // A folded vertex has more conflicts than it had.
  return greedyClique(graph_, projected);
}

}  // namespace replique
