#include "solvers/proof/tree/reindexer.h"

#include <algorithm>

#include "base/bits.h"
#include "base/counting_sort.h"

namespace replique {
namespace {

constexpr Vertex kMaxRivals = 2;
constexpr int kMaxPasses = 3;

}  // namespace

std::uint64_t Reindexer::simplify(const Subgraph& graph, std::uint64_t* set) {
  forced_.clear();
  std::uint64_t work = count(graph, set);
  for (int pass = 0; pass < kMaxPasses; ++pass) {
    bool changed = false;
    for (std::size_t i = 0; i < listed_.size(); ++i) {
      if (conflicts_[i] <= kMaxRivals) changed |= force(graph, set, listed_[i]);
    }
    if (!changed) break;
    work += count(graph, set);
  }
  members_.resize(listed_.size());
  std::copy_n(listed_.data(), listed_.size(), members_.data());
  return work;
}

std::uint64_t Reindexer::sort(const Subgraph& graph, std::uint64_t* set, int rounds) {
  std::uint64_t work = 2 * listed_.size();
  sortByConflicts();
  for (int round = 1; round < rounds; ++round) {
    for (std::size_t i = listed_.size() - listed_.size() / 7; i < listed_.size(); ++i) {
      clearBit(set, members_[i]);
    }
    work += count(graph, set);
    work += 2 * listed_.size();
    sortByConflicts();
  }
  return work;
}

std::uint64_t Reindexer::count(const Subgraph& graph, const std::uint64_t* set) {
  listed_.resize(graph.order());
  conflicts_.resize(graph.order());
  listed_.resize(
      graph.kernels().countConflicts(graph.rows(), set, listed_.data(), conflicts_.data()));
  return 20 + listed_.size() * (2 + graph.words()) / 3;
}

// v can take the place of whatever a clique has among its non-neighbours, if that is no heavier.
bool Reindexer::force(const Subgraph& graph, std::uint64_t* set, Vertex v) {
  if (!hasBit(set, v)) return false;
  std::size_t rivals[kMaxRivals] = {};
  std::size_t count = 0;
  Weight heaviest = 0;
  for (std::size_t i = 0; i < graph.words(); ++i) {
    forEachBit(set[i] & ~graph.row(v)[i], i, [&](Vertex rival) {
      rivals[count++] = rival;
      heaviest = std::max(heaviest, graph.weight(rival));
    });
  }
  if (count == 2 && graph.adjacent(rivals[0], rivals[1])) {
    heaviest = graph.weight(rivals[0]) + graph.weight(rivals[1]);
  }
  if (heaviest > graph.weight(v)) return false;
  for (std::size_t i = 0; i < graph.words(); ++i) set[i] &= graph.row(v)[i];
  clearBit(set, v);
  forced_.push_back(v);
  return true;
}

// Writes the listed vertices over the first members.
void Reindexer::sortByConflicts() {
  const std::size_t count = listed_.size();
  if (count == 0) return;
  Vertex low = conflicts_[0];
  Vertex high = low;
  for (std::size_t i = 0; i < count; ++i) {
    low = std::min(low, conflicts_[i]);
    high = std::max(high, conflicts_[i]);
  }
  starts_.resize(high - low + 2);
  countingSort<Vertex>(
      count, {starts_.data(), starts_.size()}, [&](std::size_t i) { return conflicts_[i] - low; },
      [&](std::size_t i, Vertex position) { members_[position] = listed_[i]; });
}

}  // namespace replique
