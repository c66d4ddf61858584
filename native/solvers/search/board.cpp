#include "solvers/search/board.h"

#include <algorithm>

namespace replique {
namespace {

// Until then the search stays on one thread, as most graphs are done sooner than others could help.
constexpr Work kSoloWork = 500'000;
// The lanes of a huge graph together hold state for at most about this many vertices.
constexpr std::size_t kLaneVertices = std::size_t{1} << 25;

}  // namespace

Board::Board(const Graph& graph, Incumbent& incumbent, std::uint64_t seed, std::size_t maxLanes)
    : graph(graph),
      incumbent(incumbent),
      seed(seed),
      maxLanes_(std::min(maxLanes, std::max<std::size_t>(2, kLaneVertices / (graph.order() + 1)))) {
}

std::size_t Board::lanes() const { return spent < kSoloWork ? 1 : maxLanes_; }

const Arena& Board::arena(const Control& control) {
  if (!arena_) arena_.emplace(graph, control);
  return *arena_;
}

ConflictView Board::conflicts(const Control& control) {
  if (!conflicts_) {
    weights_ = wideSearchWeights(graph);
    conflicts_.emplace(graph.complement(), control);
  }
  return {**conflicts_, weights_};
}

bool Board::hasRoomForArena() const {
  if (arena_ || graph.order() <= kMaxNarrowOrder) return true;
  return memoryFits(2 * BitMatrix::bytesFor(graph.order()));
}

}  // namespace replique
