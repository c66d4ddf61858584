#include "solvers/batch/edge_batch.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/parallel.h"
#include "graph/builder.h"

namespace replique {
namespace {

constexpr Vertex kNarrowOrder = 256;
// A run ends at this many ends, with each graph counted as a few more.
constexpr std::size_t kEndsPerRun = 1 << 15;
constexpr std::size_t kEndsPerGraph = 32;
constexpr std::size_t kRunsPerCopy = 16;

void require(bool holds) {
  if (!holds) throw Error(ErrorCode::InvalidArgument, "the arrays do not describe graphs");
}

template <typename T>
Buffer<T> copied(std::span<const T> items) {
  Buffer<T> copy(items.size());
  std::ranges::copy(items, copy.begin());
  return copy;
}

// Each end is read once, since another thread may be changing a shared buffer.
template <typename End, typename Stored>
void copyEnds(const End* from, std::size_t count, Stored* to, Vertex order) {
  Vertex isWrong = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Vertex end = from[i];
    isWrong |= Vertex(end >= order);
    to[i] = Stored(end);
  }
  require(!isWrong);
}

}  // namespace

template <typename End>
EdgeBatch::EdgeBatch(const BatchArrays<End>& arrays, const Control& control)
    : orders_(copied(arrays.orders)), offsets_(copied(arrays.offsets)) {
  const bool isNarrow = cutIntoRuns(arrays.ends.size()) <= kNarrowOrder;
  const std::size_t ends = offsets_[count()] - offsets_[0];
  requireMemory(ends * (isNarrow ? 1 : sizeof(Vertex)), "the batch");
  if (isNarrow) {
    narrow_ = Buffer<std::uint8_t>(ends);
  } else {
    wide_ = Buffer<Vertex>(ends);
  }
  if (arrays.weights) {
    require(arrays.weights->size() == runs_.back().firstVertex);
    weights_ = copied(*arrays.weights);
  }
  const auto copyGraph = [&](const Entry& entry) {
    const End* from = arrays.ends.data() + offsets_[entry.index];
    const std::size_t at = offsets_[entry.index] - offsets_[0];
    const std::size_t length = offsets_[entry.index + 1] - offsets_[entry.index];
    if (isNarrow) {
      copyEnds(from, length, &narrow_[at], entry.order);
    } else {
      copyEnds(from, length, &wide_[at], entry.order);
    }
    checkWeights(entry);
  };
  parallelRanges(control, runCount(), kRunsPerCopy, [&](std::size_t begin, std::size_t end) {
    for (std::size_t run = begin; run < end; ++run) forEachIn(run, copyGraph);
  });
}
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint8_t>&, const Control&);
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint16_t>&, const Control&);
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint32_t>&, const Control&);

// Checks the orders and the offsets as it goes, and returns the greatest order.
Vertex EdgeBatch::cutIntoRuns(std::size_t ends) {
  require(offsets_.size() == count() + 1 && offsets_[count()] <= ends);
  Vertex greatest = 0;
  std::size_t vertices = 0;
  std::size_t filled = kEndsPerRun;
  for (std::size_t i = 0; i < count(); ++i) {
    require(offsets_[i] <= offsets_[i + 1] && (offsets_[i + 1] - offsets_[i]) % 2 == 0);
    if (filled >= kEndsPerRun) {
      runs_.push_back({i, vertices});
      filled = 0;
    }
    filled += kEndsPerGraph + offsets_[i + 1] - offsets_[i] + orders_[i];
    vertices += orders_[i];
    greatest = std::max(greatest, orders_[i]);
  }
  runs_.push_back({count(), vertices});
  require(greatest <= kMaxOrder);
  return greatest;
}

void EdgeBatch::checkWeights(const Entry& entry) const {
  double total = 0;
  for (const double weight : entry.weights) {
    require(weight >= 0);
    total += weight;
  }
  require(std::isfinite(total));
}

void EdgeBatch::load(const Entry& entry, bool complemented, SmallSearch& search) const {
  if (wide_.empty()) {
    search.load(entry.order, endsIn(narrow_, entry.index), complemented, entry.weights);
  } else {
    search.load(entry.order, endsIn(wide_, entry.index), complemented, entry.weights);
  }
}

Graph EdgeBatch::build(const Entry& entry, const Control& control) const {
  std::vector<Vertex> widened;
  if (wide_.empty()) {
    const auto ends = endsIn(narrow_, entry.index);
    widened.assign(ends.begin(), ends.end());
  }
  const Graph graph =
      graphFromEdges(entry.order, wide_.empty() ? widened : endsIn(wide_, entry.index), control);
  return entry.weights.empty() ? graph : graph.withWeights(entry.weights);
}

}  // namespace replique
