#include "graph/pairs/pair_collector.h"

#include <algorithm>

#include "base/parallel.h"
#include "graph/bit_counts.h"
#include "graph/room.h"

namespace replique {
namespace {

// Blocks are made narrower than the widest where that gives the threads too few to share.
constexpr std::size_t kWidestBlock = 8192;
constexpr std::size_t kFewestBlocks = 64;

std::uint64_t countBits(std::span<const std::uint32_t> words) {
  std::uint64_t count = 0;
  for (const std::uint32_t word : words) count += countBitsByShifts(word);
  return count;
}

std::vector<PairBlock> blocksOf(VertexRange rows, VertexRange columns) {
  const std::size_t inOneRow = ceilDiv(kFewestBlocks, ceilDiv(rows.size(), PairBlock::kRows));
  const auto width =
      Vertex(std::min(kWidestBlock, roundUp(ceilDiv(columns.size(), inOneRow), PairBlock::kRows)));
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

// Calls visit(from, to) for both directions of each listed pair. Each thread keeps to the `from` of
// a range of its own, so no writes are shared.
template <typename Visit>
void forEachArc(std::span<const ListedBlock> blocks, Vertex order, const Control& control,
                const Visit& visit) {
  const std::size_t share = ceilDiv(order, control.threadsNow());
  parallelRanges(control, order, share, [&](std::size_t begin, std::size_t end) {
    const VertexRange own{Vertex(begin), Vertex(end)};
    for (const ListedBlock& listed : blocks) {
      if (!own.meets(listed.block().rows) && !own.meets(listed.block().columns)) continue;
      control.checkpoint();
      listed.forEachPair([&](Vertex row, Vertex column) {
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
  if (hasMatrix_) return store(block, bits);
  const std::uint64_t edges = countBits(bits);
  const std::uint64_t nonEdges = block.pairs() - edges;
  tally(edges, nonEdges);
  if (hasMatrix_) return store(block, bits);

  const bool listsEdges = edges <= nonEdges;
  if (!listsEdges) block.invert(bits);
  ListedBlock listed(block, bits, std::min(edges, nonEdges), listsEdges);
  const std::lock_guard lock(mutex_);
  listed_.push_back(std::move(listed));
}

void PairCollector::addAll(VertexRange rows, VertexRange columns, const Judge& judge,
                           const Control& control) {
  if (rows.size() == 0) return;
  const std::vector<PairBlock> blocks = blocksOf(rows, columns);
  parallelFor(control, blocks.size(), [&](std::size_t i) {
    constexpr std::size_t kSpareStrips = PairBlock::kRows / PairBlock::kStripColumns;
    Buffer<std::uint32_t> bits(blocks[i].words() + kSpareStrips * PairBlock::kRows);
    judge(blocks[i], bits.data());
    add(blocks[i], {bits.data(), blocks[i].words()});
  });
}

void PairCollector::store(const PairBlock& block, std::span<const std::uint32_t> bits) {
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
  parallelFor(control, listed_.size(), [&](std::size_t i) {
    const ListedBlock listed = std::move(listed_[i]);
    Buffer<std::uint32_t> bits = listed.bits();
    if (!listed.listsEdges()) listed.block().invert(bits);
    store(listed.block(), bits);
  });
  matrix_->symmetrise(control);
  return Graph::fromBits(std::move(*matrix_), control);
}

Graph PairCollector::finishLists(const Control& control) {
  std::vector<ListedBlock> blocks = std::move(listed_);
  const bool listsEdges = edges_ <= nonEdges_;
  parallelFor(control, blocks.size(), [&](std::size_t i) {
    if (blocks[i].listsEdges() == listsEdges) return;
    Buffer<std::uint32_t> bits = blocks[i].bits();
    blocks[i].block().invert(bits);
    blocks[i] = ListedBlock(blocks[i].block(), bits, countBits(bits), listsEdges);
  });
  // In this order each vertex meets its partners ascending, so its list needs no sort.
  std::ranges::sort(blocks, {}, [](const ListedBlock& listed) {
    return std::pair(listed.block().rows.begin, listed.block().columns.begin);
  });

  Buffer<Vertex> lengths(order_);
  forEachArc(blocks, order_, control, [&](Vertex from, Vertex) { ++lengths[from]; });
  AdjacencyLists lists = AdjacencyLists::withLengths(lengths);
  std::ranges::fill(lengths, 0);
  forEachArc(blocks, order_, control, [&](Vertex from, Vertex to) {
    lists.targets[lists.offsets[from] + lengths[from]++] = to;
  });
  return Graph::fromLists(std::move(lists), control, !listsEdges);
}

}  // namespace replique
