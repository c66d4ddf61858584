#include "dynamics/adjacency_product.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"

namespace replique {
namespace {

// A panel's tables stay in the second-level cache while a task's bands stream past them.
constexpr std::size_t kPanelWords = 512;
// Below this many nanoseconds, a product is not worth a parallel region.
constexpr double kParallelCost = 12000;

float offsetOf(const Graph& graph) {
  // A short binary fraction, so that 1 - offset is exact too.
  if (graph.layout() == Layout::Bits) return float(std::round(graph.density() * 1024) / 1024);
  return graph.complemented() ? 1 : 0;
}

void scale(const float* x, float factor, std::size_t begin, std::size_t end, float* y) {
  for (std::size_t i = begin; i < end; ++i) y[i] = factor * x[i];
}

}  // namespace

AdjacencyProduct::AdjacencyProduct(Graph graph)
    : graph_(std::move(graph)), kernels_(kernels<PayoffKernels>()), offset_(offsetOf(graph_)) {}

double AdjacencyProduct::cost() const {
  const double order = graph_.order();
  if (graph_.layout() == Layout::Bits) return order * order / 256 + order / 8;
  return double(graph_.lists().entries()) / 4 + 2 * order;
}

void AdjacencyProduct::multiply(const float* x, float diagonal, float* y, const Control& control) {
  // Storage of the non-edges has a clear diagonal too, which would count as loops.
  if (graph_.complemented()) diagonal -= 1;
  if (graph_.layout() == Layout::Bits) return multiplyBits(x, diagonal, y, control);
  multiplyLists(x, diagonal, y, control);
}

void AdjacencyProduct::multiplyBits(const float* x, float diagonal, float* y,
                                    const Control& control) {
  constexpr std::size_t kRows = BitMatrix::kBandRows;
  const BitMatrix& bits = graph_.bits();
  const std::size_t words = ceilDiv(bits.order(), 32);
  const float storedEdge = graph_.complemented() ? 0 : 1;
  const std::size_t rows = roundUp(bits.order(), kRows);
  const auto buildTables = [&](Buffer<float>& tables) {
    if (tables.empty()) tables = Buffer<float>(words * kernels_.tableSize);
    kernels_.buildTables(x, words, storedEdge - offset_, 1 - storedEdge - offset_, tables.data());
  };
  const auto multiplyRows = [&](const Buffer<float>& tables, std::size_t begin, std::size_t end) {
    scale(x, diagonal, begin, end, y);
    for (std::size_t word = 0; word < words; word += kPanelWords) {
      const BitPanel panel{&bits.word(begin, word), bits.bandStride(), (end - begin) / kRows,
                           std::min(kPanelWords, words - word)};
      kernels_.bitProduct(panel, &tables[word * kernels_.tableSize], y + begin);
    }
  };

  if (words > kPanelWords) {
    buildTables(tables_);
    parallelRanges(control, rows, 32 * kRows,
                   [&](std::size_t begin, std::size_t end) { multiplyRows(tables_, begin, end); });
    return;
  }
  const auto threads =
      cost() < kParallelCost ? 1 : std::min<std::size_t>(control.threadsNow(), rows / 512);
  if (threads <= 1) {
    buildTables(tables_);
    return multiplyRows(tables_, 0, rows);
  }
  // A matrix this small stays in the caches if each thread keeps to the same rows, and building
  // tables again is quicker than fetching them from another core.
  if (threadTables_.size() < threads) threadTables_.resize(threads);
  const std::size_t share = roundUp(ceilDiv(rows, threads), 8 * kRows);
  parallelRanges(control, rows, share, [&](std::size_t begin, std::size_t end) {
    buildTables(threadTables_[begin / share]);
    multiplyRows(threadTables_[begin / share], begin, end);
  });
}

void AdjacencyProduct::multiplyLists(const float* x, float diagonal, float* y,
                                     const Control& control) {
  const AdjacencyLists& lists = graph_.lists();
  const auto multiplyRows = [&](std::size_t begin, std::size_t end) {
    scale(x, diagonal, begin, end, y);
    kernels_.listProduct(&lists.offsets[begin], lists.targets.data(), end - begin, x,
                         graph_.complemented() ? -1 : 1, y + begin);
  };
  if (cost() < kParallelCost) return multiplyRows(0, lists.order());
  parallelRanges(control, lists.order(), lists.rowsPerTask(1 << 15), multiplyRows);
}

}  // namespace replique
