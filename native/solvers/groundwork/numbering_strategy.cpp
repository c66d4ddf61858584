// Numbers the vertices of a large map or mesh breadth first, so that those which conflict lie near
// each other in memory. Every strategy on the lists then runs two or three times as fast.
#include <algorithm>

#include "graph/balls.h"
#include "solvers/groundwork/strategies.h"

namespace replique {
namespace {

// Soon, but not before the search has had its head start: a new stage would begin that again.
constexpr double kClaim = 2;
constexpr double kWorkPerEntry = 12;
// Vertices whose numbers are further apart than this are unlikely to be in a core's cache together.
constexpr Vertex kFar = 1 << 14;
constexpr std::uint64_t kSamples = 256;
constexpr double kMostFarPart = 0.25;

bool isScattered(const AdjacencyLists& lists) {
  double far = 0;
  double all = 0;
  for (std::uint64_t sample = 0; sample < kSamples; ++sample) {
    const auto v = Vertex(sample * lists.order() / kSamples);
    const auto list = lists[v].first(std::min<std::size_t>(lists[v].size(), kSamples));
    all += double(list.size());
    for (const Vertex u : list) far += std::max(u, v) - std::min(u, v) > kFar;
  }
  return far > kMostFarPart * all;
}

class NumberingStrategy final : public Strategy {
 public:
  explicit NumberingStrategy(Board& board) : board_(board), problem_(board.problem) {
    const Graph& graph = board.graph;
    isWanted_ = graph.layout() == Layout::SparseComplement && graph.order() > kFar &&
                isScattered(graph.lists()) && !hasLongRims(graph.lists());
  }

  double claim() const override { return isWanted_ ? kClaim : 0; }
  Work entryFee() const override { return problem_.workOf(problem_.size(), kWorkPerEntry); }

  Work advance(Work /*work*/, const Control& control) override {
    isWanted_ = false;
    Pacer pacer(control);
    Buffer<Vertex> names;
    ConflictProblem sorted = inBreadthOrder(problem_.conflicts(control), names, pacer);
    if (!isScattered(sorted.lists)) {
      board_.reduction = {cliqueProblem(std::move(sorted), problem_.fixed(), control),
                          Lifting(std::move(names)), board_.exhausted};
    }
    return entryFee();
  }

 private:
  Board& board_;
  Problem& problem_;
  bool isWanted_;
};

}  // namespace

std::unique_ptr<Strategy> numberingStrategy(Board& board) {
  return std::make_unique<NumberingStrategy>(board);
}

}  // namespace replique
