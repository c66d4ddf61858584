#include "solvers/problem.h"

#include <cmath>

#include "base/error.h"

namespace replique {
namespace {

// What is kept for so many vertices fits a core's own cache. With each doubling past that, a step
// takes this much longer.
constexpr double kCachedOrder = 1 << 15;
constexpr double kSlowdownPerDoubling = 0.25;

constexpr Work kCopyPerEntry = 2;
constexpr Work kCopyPerWord = 4;
constexpr std::uint64_t kSpareBytes = std::uint64_t{48} << 20;
// Those who ask for the lists build about this many more of their size.
constexpr std::uint64_t kCopies = 4;
constexpr std::uint64_t kBytesPerMembership = 24;

}  // namespace

Problem::Problem(FixedPoint weights)
    : fixed_(std::move(weights)),
      entries_(2 * graph().complement().edgeCount()),
      slowdown_(1 +
                kSlowdownPerDoubling * std::log2(std::max(1.0, graph().order() / kCachedOrder))) {}

ConflictView Problem::conflicts(const Control& control) {
  if (!conflicts_) {
    weights_ = exactWeights(fixed_);
    conflicts_.emplace(graph().complement(), control);
  }
  return {**conflicts_, weights_};
}

Work Problem::conflictsFee() const {
  if (conflicts_ || graph().layout() == Layout::SparseComplement) return 0;
  return kCopyPerEntry * entries_ + kCopyPerWord * graph().order() * ceilDiv(graph().order(), 64);
}

bool Problem::hasRoomForRules() const {
  if (graph().layout() == Layout::SparseComplement) return true;
  return kCopies * sizeof(Vertex) * entries_ <= graph().bytes() + kSpareBytes &&
         hasRoomForConflicts();
}

void Problem::requireRoomForGroups(std::size_t memberships) const {
  if (graph().layout() == Layout::SparseComplement) return;
  if (kBytesPerMembership * memberships <= graph().bytes() + kSpareBytes) return;
  throw Error(ErrorCode::OutOfMemory, "the graph has too many groups");
}

bool Problem::hasRoomForConflicts() const {
  if (conflicts_ || graph().layout() == Layout::SparseComplement) return true;
  if (entries_ > (graph().bytes() + kSpareBytes) / sizeof(Vertex)) return false;
  return memoryFits(kCopies * sizeof(Vertex) * entries_);
}

}  // namespace replique
