#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "graph/graph.h"
#include "graph/pairs/kept_block.h"

namespace replique {

// Makes a graph from a verdict on every pair, in little more than the graph's own memory.
//
// The layout is not known until many pairs are in. So at first it lists the rarer kind of pair in
// each block, which takes at most a quarter of what adjacency lists would. Once it has seen too
// many edges for the sparse layout and too many non-edges for its complement, the graph is sure to
// be a bit matrix, and the later blocks go straight into one.
class PairCollector {
 public:
  explicit PairCollector(Vertex order);

  Vertex order() const { return order_; }

  // Each pair must come in just one block. It may change the bits. Safe on any thread.
  void add(const PairBlock& block, std::span<std::uint32_t> bits);

  // Adds the pairs of these rows and columns, in blocks and in parallel. `judge` sets the bits of a
  // block's edges. It may set any that stand for no pair, also for kRows columns past the block.
  using Judge = std::function<void(const PairBlock& block, std::uint32_t* bits)>;
  void addAll(VertexRange rows, VertexRange columns, const Judge& judge, const Control& control);

  Graph finish(const Control& control) &&;

 private:
  void tally(std::uint64_t edges, std::uint64_t nonEdges);
  void write(const PairBlock& block, std::span<const std::uint32_t> bits);
  Graph finishMatrix(const Control& control);
  Graph finishLists(const Control& control);

  Vertex order_;
  std::mutex mutex_;
  // These two stop counting when there is a matrix.
  std::uint64_t edges_ = 0;
  std::uint64_t nonEdges_ = 0;
  BlockStore store_;
  std::vector<KeptBlock> kept_;
  std::optional<BitMatrix> matrix_;
  std::atomic<bool> hasMatrix_{false};
};

}  // namespace replique
