#include "graph/builder.h"

#include <algorithm>
#include <string>

#include "base/error.h"
#include "base/parallel.h"

namespace replique {
namespace {

constexpr std::size_t kBlockEnds = std::size_t{1} << 20;

void setPairs(BitMatrix& bits, std::span<const Vertex> ends) {
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) bits.set(ends[i], ends[i + 1]);
}

bool staysSparse(Vertex order, std::uint64_t ends) {
  return layoutFor(order, double(ends) / 2) == Layout::Sparse;
}

// Where both ends gave each edge, half of the room went to repeats.
void dropSpareRoom(AdjacencyLists& lists, const Control& control) {
  constexpr double kMostRoomPerEntry = 1.25;
  const std::uint64_t entries = lists.entries();
  if (double(lists.targets.size()) <= kMostRoomPerEntry * double(entries)) return;
  Buffer<Vertex> targets(entries);
  parallelRanges(control, entries, kBlockEnds, [&](std::size_t begin, std::size_t end) {
    std::copy_n(&lists.targets[begin], end - begin, &targets[begin]);
  });
  lists.targets = std::move(targets);
}

}  // namespace

Vertex checkedOrder(std::uint64_t order) {
  if (order > kMaxOrder) {
    throw Error(
        ErrorCode::LimitExceeded,
        std::to_string(order) + " vertices are past the limit of " + std::to_string(kMaxOrder));
  }
  return Vertex(order);
}

Graph graphFromEdges(Vertex order, std::span<const Vertex> ends, const Control& control) {
  if (ends.size() % 2) {
    throw Error(ErrorCode::InvalidArgument,
                "edges: expected an even number of vertices, got " + std::to_string(ends.size()));
  }
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (i % kBlockEnds == 0) control.checkpoint();
    if (ends[i] >= order) {
      throw Error(ErrorCode::InvalidArgument,
                  "edge " + std::to_string(i / 2) + ": expected a vertex below " +
                      std::to_string(order) + ", got " + std::to_string(ends[i]));
    }
  }
  if (staysSparse(order, ends.size())) {
    return Graph::fromLists(AdjacencyLists::fromPairs(order, {&ends, 1}, control), control);
  }
  GraphBuilder builder(order);
  for (std::size_t i = 0; i < ends.size(); i += kBlockEnds) {
    control.checkpoint();
    builder.addEdges(ends.subspan(i, std::min(kBlockEnds, ends.size() - i)));
  }
  return std::move(builder).finish(control);
}

std::vector<std::span<const Vertex>> GraphBuilder::runs() const {
  std::vector<std::span<const Vertex>> runs(blocks_.begin(), blocks_.end());
  if (!runs.empty()) runs.back() = runs.back().first(lastBlockFill_);
  return runs;
}

void GraphBuilder::addEdges(std::span<const Vertex> ends) {
  ends_ += ends.size();
  if (!bits_ && !staysSparse(order_, ends_)) {
    bits_.emplace(order_);
    for (const auto run : runs()) setPairs(*bits_, run);
    blocks_.clear();
  }
  if (bits_) return setPairs(*bits_, ends);
  while (!ends.empty()) {
    if (blocks_.empty() || lastBlockFill_ == blocks_.back().size()) {
      blocks_.emplace_back(std::min<std::uint64_t>(ends_, kBlockEnds));
      lastBlockFill_ = 0;
    }
    const std::size_t count = std::min(ends.size(), blocks_.back().size() - lastBlockFill_);
    std::copy_n(ends.data(), count, &blocks_.back()[lastBlockFill_]);
    lastBlockFill_ += count;
    ends = ends.subspan(count);
  }
}

Graph GraphBuilder::finish(const Control& control) && {
  if (!bits_) {
    AdjacencyLists lists = AdjacencyLists::fromPairs(order_, runs(), control);
    blocks_.clear();
    dropSpareRoom(lists, control);
    return Graph::fromLists(std::move(lists), control);
  }
  bits_->symmetrise(control);
  return Graph::fromBits(std::move(*bits_), control);
}

}  // namespace replique
