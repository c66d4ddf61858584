#include "symmetry/refinement.h"

#include <algorithm>
#include <bit>

#include "base/bits.h"
#include "base/parallel.h"
#include "base/random.h"

namespace replique {
namespace {

// Four such numbers fit a byte table, which makes the product exact.
constexpr int kLargestShare = kByteCentre / kGroupColumns;
constexpr std::uint64_t kPassWorkPerVertex = 10;

std::uint64_t mix(std::uint64_t colour, std::uint64_t fact) { return Random(colour, fact).next(); }

}  // namespace

void Partition::copyFrom(const Partition& other) {
  if (colours.size() != other.colours.size()) colours = Buffer<std::uint64_t>(other.colours.size());
  std::copy(other.colours.begin(), other.colours.end(), colours.begin());
  signature = other.signature;
  cells = other.cells;
  largestCell = other.largestCell;
}

Refiner::Refiner(const Graph& graph)
    : graph_(graph),
      sums_(roundUp(graph.order(), kBytePanelRows)),
      row_(ceilDiv(graph.order(), 64)),
      cells_(std::bit_ceil(2 * std::size_t{graph.order()})) {
  if (graph.layout() != Layout::Bits) return;
  product_.emplace(graph.bits());
  shares_ = Buffer<float>(sums_.size());
}

std::uint64_t Refiner::workFor(const Graph& graph, int threads) {
  const double product = graph.layout() == Layout::Bits ? ByteProduct::costFor(graph.order())
                                                        : double(graph.lists().entries()) / 2;
  return std::uint64_t(product / threads) + kPassWorkPerVertex * graph.order();
}

std::uint64_t Refiner::passWork() const { return kPassWorkPerVertex * graph_.order(); }

void Refiner::start(Partition& colouring) {
  colouring.colours = Buffer<std::uint64_t>(graph_.order());
  for (Vertex v = 0; v < graph_.order(); ++v) {
    colouring.colours[v] = mix(graph_.degree(v), std::bit_cast<std::uint64_t>(graph_.weight(v)));
  }
  countCells(colouring);
}

void Refiner::single(Vertex v, Partition& colouring) {
  constexpr std::uint64_t kItself = 2;
  graph_.copyRow(v, row_.data());
  for (Vertex u = 0; u < graph_.order(); ++u) {
    colouring.colours[u] = mix(colouring.colours[u], u == v ? kItself : hasBit(row_.data(), u));
  }
  countCells(colouring);
}

void Refiner::refine(Partition& colouring, const Control& control) {
  if (product_) {
    mixBitSums(colouring, control);
  } else {
    mixListSums(colouring, control);
  }
  countCells(colouring);
}

void Refiner::mixBitSums(Partition& colouring, const Control& control) {
  Buffer<std::uint64_t>& colours = colouring.colours;
  for (Vertex v = 0; v < graph_.order(); ++v) {
    shares_[v] = float(int((colours[v] >> 32) * (2 * kLargestShare + 1) >> 32) - kLargestShare);
  }
  if (product_) product_->multiply(shares_.data(), 1, sums_.data(), control);
  for (Vertex v = 0; v < graph_.order(); ++v) colours[v] = mix(colours[v], std::uint64_t(sums_[v]));
}

void Refiner::mixListSums(Partition& colouring, const Control& control) {
  Buffer<std::uint64_t>& colours = colouring.colours;
  // Half of a colour is plenty, and twice as many stay in the cache.
  Buffer<std::int32_t>& halves = sums_;
  for (Vertex v = 0; v < graph_.order(); ++v) halves[v] = std::int32_t(colours[v] >> 32);
  const AdjacencyLists& lists = graph_.lists();
  parallelRanges(control, graph_.order(), lists.rowsPerTask(),
                 [&](std::size_t begin, std::size_t end) {
                   for (std::size_t v = begin; v < end; ++v) {
                     std::int64_t sum = 0;
                     for (const Vertex u : lists[v]) sum += halves[u];
                     colours[v] = mix(colours[v], std::uint64_t(sum));
                   }
                 });
}

Refiner::Slot& Refiner::slotOf(std::uint64_t colour, const Partition& tabulated) {
  const std::size_t mask = cells_.size() - 1;
  std::size_t index = colour & mask;
  while (cells_[index].size > 0 && tabulated.colours[cells_[index].member] != colour) {
    index = (index + 1) & mask;
  }
  return cells_[index];
}

// Fills the table of cells, and returns how many there are.
std::size_t Refiner::tabulate(const Partition& colouring) {
  std::fill(cells_.begin(), cells_.end(), Slot{});
  std::size_t count = 0;
  for (Vertex v = 0; v < graph_.order(); ++v) {
    Slot& slot = slotOf(colouring.colours[v], colouring);
    count += slot.size == 0;
    slot = {v, slot.size + 1};
  }
  return count;
}

void Refiner::countCells(Partition& colouring) {
  colouring.cells = tabulate(colouring);
  colouring.signature = 0;
  for (const std::uint64_t colour : colouring.colours) colouring.signature += colour;
  // Ties go by colour, since the numbers of the vertices must play no part.
  std::pair<Vertex, std::uint64_t> largest{1, 0};
  for (const Slot& slot : cells_) {
    if (slot.size < std::max<Vertex>(largest.first, 2)) continue;
    largest = std::max(largest, {slot.size, colouring.colours[slot.member]});
  }
  colouring.largestCell = largest.second;
}

bool Refiner::match(const Partition& from, const Partition& to, Buffer<Vertex>& images) {
  tabulate(to);
  for (Vertex v = 0; v < graph_.order(); ++v) {
    const Slot& slot = slotOf(from.colours[v], to);
    if (slot.size != 1) return false;
    images[v] = slot.member;
  }
  return true;
}

}  // namespace replique
