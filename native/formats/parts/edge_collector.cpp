#include "formats/parts/edge_collector.h"

#include <algorithm>

#include "base/bits.h"
#include "base/pacer.h"
#include "base/parallel.h"
#include "formats/parts/reading.h"

namespace replique::formats {
namespace {

constexpr std::size_t kFirstBlock = 64;
constexpr std::size_t kLargestBlock = std::size_t{1} << 20;

using Runs = std::span<const std::span<const Vertex>>;

// Visits each edge that the pairs list both ways. Both its ends have a repeat in their lists, so
// only pairs of such vertices need be looked up.
template <typename Visit>
void forEachBothWays(Runs runs, const AdjacencyLists& lists, std::span<const std::uint8_t> repeats,
                     const Control& control, const Visit& visit) {
  if (std::ranges::find(repeats, 1) == repeats.end()) return;
  // Two flags for each entry of the lower end's list: seen upwards, and seen downwards.
  Buffer<std::uint8_t> seen(2 * lists.entries());
  parallelFor(control, runs.size(), [&](std::size_t index) {
    const auto run = runs[index];
    for (std::size_t i = 0; i < run.size(); i += 2) {
      const auto [low, high] = std::minmax(run[i], run[i + 1]);
      if (!repeats[low] || !repeats[high]) continue;
      const auto entry =
          std::size_t(&*std::ranges::lower_bound(lists[low], high) - lists.targets.data());
      __atomic_store_n(&seen[2 * entry + std::size_t(run[i] == high)], 1, __ATOMIC_RELAXED);
    }
  });
  Pacer pacer(control);
  for (Vertex v = 0; v < lists.order(); ++v) {
    if (!repeats[v]) continue;
    pacer.spend(lists[v].size());
    for (std::uint64_t entry = lists.offsets[v]; entry < lists.offsets[v + 1]; ++entry) {
      if (seen[2 * entry] && seen[2 * entry + 1]) visit(v, lists.targets[entry]);
    }
  }
}

}  // namespace

std::vector<std::span<Vertex>> EdgeCollector::runs() {
  std::vector<std::span<Vertex>> runs(blocks_.begin(), blocks_.end());
  if (!runs.empty()) runs.back() = {runs.back().data(), next_};
  return runs;
}

void EdgeCollector::addToNewBlock(Vertex u, Vertex v) {
  const auto capacity = Vertex(std::min<std::uint64_t>(order_ + order_ / 16, kMaxOrder));
  if (blockBytes_ >= BitMatrix::bytesFor(capacity) / 2) {
    moveIntoCore(capacity);
    return core_->set(u, v);
  }
  blocks_.emplace_back(std::clamp<std::size_t>(blockBytes_ / 8 * 2, kFirstBlock, kLargestBlock));
  blockBytes_ += blocks_.back().bytes();
  next_ = blocks_.back().begin();
  end_ = blocks_.back().end();
  *next_++ = u;
  *next_++ = v;
}

void EdgeCollector::moveIntoCore(Vertex capacity) {
  BitMatrix larger(capacity);
  if (core_) {
    parallelRanges(*control_, core_->order(), core_->rowsPerTask(),
                   [&](std::size_t begin, std::size_t end) {
                     for (std::size_t v = begin; v < end; ++v) {
                       for (std::size_t i = 0; i < core_->rowWords(); ++i) {
                         larger.word(v, i) = core_->word(v, i);
                       }
                     }
                   });
  }
  core_ = std::move(larger);
  for (const auto run : runs()) {
    control_->checkpoint();
    for (std::size_t i = 0; i < run.size(); i += 2) core_->set(run[i], run[i + 1]);
  }
  blocks_.clear();
  blockBytes_ = 0;
  next_ = end_ = nullptr;
}

template <typename Visit>
void EdgeCollector::forEachInCore(const Visit& visit) const {
  for (Vertex u = 0; core_ && u < core_->order(); ++u) {
    control_->checkpoint();
    for (std::size_t i = 0; i < core_->rowWords(); ++i) {
      forEachBit(core_->word(u, i), i, [&](Vertex v) { visit(u, v); });
    }
  }
}

void EdgeCollector::merge(std::span<const Vertex> merged) {
  EdgeCollector next(*control_);
  const auto add = [&](Vertex u, Vertex v) { next.add(merged[u], merged[v]); };
  forEachInCore(add);
  for (const auto run : runs()) {
    control_->checkpoint();
    for (std::size_t i = 0; i < run.size(); i += 2) add(run[i], run[i + 1]);
  }
  for (const Vertex v : loops_) add(v, v);
  *this = std::move(next);
}

Collected EdgeCollector::build(Vertex order, std::span<const Vertex> renumbered,
                               Directions directions) {
  const Control& control = *control_;
  const auto renamed = [&](Vertex v) { return renumbered.empty() ? v : renumbered[v]; };
  const auto pairs = runs();
  parallelFor(control, renumbered.empty() ? 0 : pairs.size(), [&](std::size_t i) {
    for (Vertex& v : pairs[i]) v = renumbered[v];
  });
  const bool judged = directions != Directions::Ignore;
  const bool mutual = directions == Directions::Mutual;
  EdgeSink edges(order);
  std::uint64_t bothWays = 0;

  // A pair and its reverse are both in the core, or both in the blocks.
  if (judged || !core_) {
    const std::vector<std::span<const Vertex>> all(pairs.begin(), pairs.end());
    Buffer<std::uint8_t> repeats(judged ? order : 0);
    AdjacencyLists lists = AdjacencyLists::fromPairs(order, all, control, repeats);
    forEachBothWays(all, lists, repeats, control, [&](Vertex u, Vertex v) {
      ++bothWays;
      if (mutual) edges.add(u, v);
    });
    if (!core_ && !mutual) {
      blocks_.clear();
      return {Graph::fromLists(std::move(lists), control), bothWays};
    }
  }
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    control.checkpoint();
    for (std::size_t at = 0; !mutual && at < pairs[i].size(); at += 2)
      edges.add(pairs[i][at], pairs[i][at + 1]);
    blocks_[i] = {};
  }
  forEachInCore([&](Vertex u, Vertex v) {
    const bool isReturn = judged && u > v && core_->test(v, u);
    bothWays += isReturn;
    if (isReturn == mutual) edges.add(renamed(u), renamed(v));
  });
  core_.reset();
  return {edges.finish(control), bothWays};
}

Collected EdgeCollector::finish(Vertex order, std::span<const Vertex> renumbered,
                                Directions directions) && {
  Collected collected = build(order, renumbered, directions);
  collected.loops = loops_.size();
  for (const Vertex v : loops_) {
    collected.loopsWithEdges += collected.graph.degree(renumbered.empty() ? v : renumbered[v]) > 0;
  }
  return collected;
}

}  // namespace replique::formats
