#include "solvers/search/board.h"

#include <algorithm>

namespace replique {
namespace {

// Until then the search stays on one thread, as most graphs are done sooner than others could help.
constexpr Work kSoloWork = 500'000;
// The lanes of a huge graph together hold state for at most about this many vertices.
constexpr std::size_t kLaneVertices = std::size_t{1} << 25;

}  // namespace

Board::Board(Problem& problem, Incumbent& incumbent, std::uint64_t seed, std::size_t maxLanes)
    : problem(problem),
      graph(problem.graph()),
      incumbent(incumbent),
      seed(seed),
      maxLanes_(std::min(maxLanes, std::max<std::size_t>(2, kLaneVertices / (graph.order() + 1)))) {
}

void Board::postPrices(std::span<const double> reduced, double scale, double relaxed) {
  if (reducedWeights.empty()) reducedWeights = Buffer<double>(graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) reducedWeights[v] = scale * reduced[v];
  relaxedWeight = relaxed;
}

std::size_t Board::lanes() const { return spent < kSoloWork ? 1 : maxLanes_; }

const Arena& Board::arena(const Control& control) {
  if (!arena_) arena_.emplace(graph, control);
  return *arena_;
}

ConflictView Board::conflicts(const Control& control) {
  if (weights_.empty()) weights_ = wideSearchWeights(graph);
  return {problem.conflicts(control).lists, weights_};
}

bool Board::hasRoomForArena() const {
  if (arena_ || graph.order() <= kMaxNarrowOrder) return true;
  return memoryFits(2 * BitMatrix::bytesFor(graph.order()));
}

}  // namespace replique
