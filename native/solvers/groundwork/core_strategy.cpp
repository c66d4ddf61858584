#include <algorithm>
#include <numeric>

#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

constexpr double kClaim = 10;
constexpr Work kWorkPerVertex = 5;
constexpr Work kWorkPerEdge = 2;

// Whether even the vertex of fewest neighbours, with the lightest ones, would weigh `known`.
bool allAreHeavyEnough(const Graph& graph, double known) {
  Vertex fewest = graph.order();
  for (Vertex v = 0; v < graph.order(); ++v) fewest = std::min(fewest, graph.degree(v) + 1);
  if (!graph.weighted()) return fewest >= known;
  Buffer<double> weights(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) weights[v] = graph.weight(v);
  std::nth_element(weights.begin(), weights.begin() + fewest, weights.end());
  return std::accumulate(weights.begin(), weights.begin() + fewest, 0.0) >= known;
}

class CoreStrategy final : public Strategy {
 public:
  explicit CoreStrategy(Board& board) : board_(board), graph_(board.graph) {}

  // In a nearly complete graph every vertex has nearly all the weight around it.
  double claim() const override {
    return ended_ || graph_.layout() == Layout::SparseComplement ? 0 : kClaim;
  }
  // With weights it reads every edge. For lists that is less than any search would need to start.
  Work entryFee() const override {
    const bool isDear = looked_ && graph_.weighted() && graph_.layout() == Layout::Bits;
    return isDear ? kWorkPerEdge * graph_.edgeCount() : 0;
  }

  Work advance(Work /*work*/, const Control& control) override {
    const double known = board_.incumbent.weight();
    if (!std::exchange(looked_, true)) {
      ended_ = allAreHeavyEnough(graph_, known);
      if (ended_ || entryFee() > 0) return kWorkPerVertex * graph_.order();
    }
    ended_ = true;
    board_.reduction = reduceToCore(board_.problem.fixed(), known, control);
    return entryFee() + kWorkPerVertex * graph_.order();
  }

 private:
  Board& board_;
  const Graph& graph_;
  bool looked_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Strategy> coreStrategy(Board& board) {
  return std::make_unique<CoreStrategy>(board);
}

}  // namespace replique
