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
constexpr std::size_t kRunsPerCopy = 8;

void require(bool holds) {
  if (!holds) throw Error(ErrorCode::InvalidArgument, "the arrays do not describe graphs");
}

template <typename T>
Buffer<T> copied(std::span<const T> items) {
  Buffer<T> copy(items.size());
  std::ranges::copy(items, copy.begin());
  return copy;
}

template <typename Stored>
bool areBelow(std::span<const Stored> ends, Vertex order) {
  Stored greatest = 0;
  for (const Stored end : ends) greatest = std::max(greatest, end);
  return ends.empty() || greatest < order;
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
  parallelRanges(control, runCount(), kRunsPerCopy, [&](std::size_t begin, std::size_t end) {
    for (std::size_t run = begin; run < end; ++run) {
      if (isNarrow) {
        copyRun(run, arrays.ends, narrow_);
      } else {
        copyRun(run, arrays.ends, wide_);
      }
    }
  });
}
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint8_t>&, const Control&);
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint16_t>&, const Control&);
template EdgeBatch::EdgeBatch(const BatchArrays<std::uint32_t>&, const Control&);

// It checks the copy, since another thread may be changing a shared buffer.
template <typename End, typename Stored>
void EdgeBatch::copyRun(std::size_t run, std::span<const End> ends, Buffer<Stored>& copy) const {
  const std::size_t begin = offsets_[runs_[run].firstGraph];
  const std::size_t length = offsets_[runs_[run + 1].firstGraph] - begin;
  const End* from = ends.data() + begin;
  Stored* to = copy.data() + (begin - offsets_[0]);
  End allBits = 0;
  for (std::size_t i = 0; i < length; ++i) {
    const End end = from[i];
    allBits |= end;
    to[i] = Stored(end);
  }
  require(End(Stored(allBits)) == allBits);

  // Mostly the graphs have one order, and a single look at all their ends will do.
  const std::span<const Vertex> orders(&orders_[runs_[run].firstGraph],
                                       &orders_[runs_[run + 1].firstGraph]);
  const bool allFit = areBelow<Stored>({to, length}, std::ranges::min(orders));
  if (allFit && weights_.empty()) return;
  forEachIn(run, [&](const Entry& entry) {
    require(allFit || areBelow(endsIn(copy, entry.index), entry.order));
    checkWeights(entry);
  });
}

// Checks the orders and the offsets as it goes, and returns the greatest order.
Vertex EdgeBatch::cutIntoRuns(std::size_t ends) {
  require(offsets_.size() == count() + 1 && offsets_[count()] <= ends);
  Vertex greatest = 0;
  std::size_t vertices = 0;
  std::size_t smallVertices = 0;
  std::size_t filled = kEndsPerRun;
  for (std::size_t i = 0; i < count(); ++i) {
    require(offsets_[i] <= offsets_[i + 1] && (offsets_[i + 1] - offsets_[i]) % 2 == 0);
    if (filled >= kEndsPerRun) {
      runs_.push_back({i, vertices, smallVertices});
      filled = 0;
    }
    filled += kEndsPerGraph + offsets_[i + 1] - offsets_[i] + orders_[i];
    vertices += orders_[i];
    if (orders_[i] <= kMaxSmallOrder) smallVertices += orders_[i];
    greatest = std::max(greatest, orders_[i]);
  }
  runs_.push_back({count(), vertices, smallVertices});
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
