#include "graph/pairs/pair_collector.h"

#include <algorithm>

#include "base/parallel.h"
#include "graph/bit_counts.h"
#include "graph/room.h"

namespace replique {
namespace {

// Blocks are made narrower than the widest where that gives the threads too few to share.
constexpr std::size_t kFewestBlocks = 64;

// Narrow, so that the ends of its columns' lists stay in the cache while they are written. In a
// large graph it is wider, lest the blocks be too many to keep.
std::size_t widestBlock(Vertex order) {
  constexpr std::size_t kUnit = 1024;
  constexpr std::size_t kMostInOneRow = 64;
  constexpr std::size_t kMostUnits = 16;
  return kUnit * std::clamp<std::size_t>(order / (kUnit * kMostInOneRow), 1, kMostUnits);
}

std::uint64_t countBits(std::span<const std::uint32_t> words) {
  std::uint64_t count = 0;
  for (const std::uint32_t word : words) count += countBitsByShifts(word);
  return count;
}

std::vector<PairBlock> blocksOf(VertexRange rows, VertexRange columns, std::size_t widest) {
  const std::size_t inOneRow = ceilDiv(kFewestBlocks, ceilDiv(rows.size(), PairBlock::kRows));
  const auto width =
      Vertex(std::min(widest, roundUp(ceilDiv(columns.size(), inOneRow), PairBlock::kRows)));
  std::vector<PairBlock> blocks;
  for (Vertex row = rows.begin; row < rows.end; row += PairBlock::kRows) {
    const Vertex rowEnd = std::min(rows.end, row + PairBlock::kRows);
    const Vertex columnEnd = std::min(columns.end, rowEnd);
    for (Vertex column = columns.begin; column < columnEnd; column += width) {
      blocks.push_back({{row, rowEnd}, {column, std::min(columnEnd, column + width)}});
    }
  }
  return blocks;
}

// Calls visit(from, to) for both directions of each listed pair. Each task keeps to the `from` of
// a range of its own, so no writes are shared.
template <typename Visit>
void forEachArc(std::span<const KeptBlock> blocks, Vertex order, const Control& control,
                const Visit& visit) {
  constexpr std::size_t kMostTasks = 128;
  const std::size_t share = roundUp(ceilDiv(order, kMostTasks), widestBlock(order));
  parallelRanges(control, order, share, [&](std::size_t begin, std::size_t end) {
    const VertexRange own{Vertex(begin), Vertex(end)};
    for (const KeptBlock& kept : blocks) {
      if (!own.meets(kept.block().rows) && !own.meets(kept.block().columns)) continue;
      control.checkpoint();
      kept.forEachListed([&visit, own](Vertex row, Vertex column) {
        if (own.contains(row)) visit(row, column);
        if (own.contains(column)) visit(column, row);
      });
    }
  });
}

}  // namespace

PairCollector::PairCollector(Vertex order) : order_(order) { requireRoomForGraph(order, 0, 0); }

void PairCollector::tally(std::uint64_t edges, std::uint64_t nonEdges) {
  const std::lock_guard lock(mutex_);
  if (matrix_) return;
  edges_ += edges;
  nonEdges_ += nonEdges;
  const auto rarer = double(std::min(edges_, nonEdges_));
  if (layoutFor(order_, rarer) == Layout::Sparse) return requireRoomForGraph(order_, rarer, rarer);
  matrix_.emplace(order_);
  hasMatrix_ = true;
}

void PairCollector::add(const PairBlock& block, std::span<std::uint32_t> bits) {
  block.trim(bits);
  if (hasMatrix_) return write(block, bits);
  const std::uint64_t edges = countBits(bits);
  const std::uint64_t nonEdges = block.pairs() - edges;
  tally(edges, nonEdges);
  if (hasMatrix_) return write(block, bits);

  const KeptBlock kept(block, bits, edges, KeptBlock::smallestForm(block, edges), store_);
  const std::lock_guard lock(mutex_);
  kept_.push_back(kept);
}

void PairCollector::addAll(VertexRange rows, VertexRange columns, const Judge& judge,
                           const Control& control) {
  if (rows.size() == 0) return;
  const std::vector<PairBlock> blocks = blocksOf(rows, columns, widestBlock(order_));
  parallelFor(control, blocks.size(), [&](std::size_t i) {
    constexpr std::size_t kSpareStrips = PairBlock::kRows / PairBlock::kStripColumns;
    Buffer<std::uint32_t> bits(blocks[i].words() + kSpareStrips * PairBlock::kRows);
    judge(blocks[i], bits.data());
    add(blocks[i], {bits.data(), blocks[i].words()});
  });
}

void PairCollector::write(const PairBlock& block, std::span<const std::uint32_t> bits) {
  const std::size_t firstStrip = block.columns.begin / PairBlock::kStripColumns;
  for (Vertex i = 0; i < block.rows.size(); i += BitMatrix::kBandRows) {
    for (std::size_t strip = 0; strip < block.strips(); ++strip) {
      std::copy_n(&bits[strip * PairBlock::kRows + i], BitMatrix::kBandRows,
                  &matrix_->word(block.rows.begin + i, firstStrip + strip));
    }
  }
}

Graph PairCollector::finish(const Control& control) && {
  return matrix_ ? finishMatrix(control) : finishLists(control);
}

Graph PairCollector::finishMatrix(const Control& control) {
  parallelFor(control, kept_.size(),
              [&](std::size_t i) { write(kept_[i].block(), kept_[i].edgeBits()); });
  store_.clear();
  matrix_->symmetrise(control);
  return Graph::fromBits(std::move(*matrix_), control);
}

Graph PairCollector::finishLists(const Control& control) {
  const bool listsEdges = edges_ <= nonEdges_;
  const auto form = listsEdges ? KeptBlock::Form::EdgeList : KeptBlock::Form::NonEdgeList;
  parallelFor(control, kept_.size(), [&](std::size_t i) {
    KeptBlock& kept = kept_[i];
    if (kept.form() == form) return;
    Buffer<std::uint32_t> bits = kept.edgeBits();
    kept = KeptBlock(kept.block(), bits, kept.edges(), form, store_);
  });
  // In this order each vertex meets its partners ascending, so its list needs no sort.
  std::ranges::sort(kept_, {}, [](const KeptBlock& kept) {
    return std::pair(kept.block().rows.begin, kept.block().columns.begin);
  });

  Buffer<Vertex> lengths(order_);
  forEachArc(kept_, order_, control, [&](Vertex from, Vertex) { ++lengths[from]; });
  AdjacencyLists lists = AdjacencyLists::withLengths(lengths);
  std::ranges::fill(lengths, 0);
  forEachArc(kept_, order_, control, [&](Vertex from, Vertex to) {
    lists.targets[lists.offsets[from] + lengths[from]++] = to;
  });
  store_.clear();
  return Graph::fromLists(std::move(lists), control, !listsEdges);
}

}  // namespace replique
