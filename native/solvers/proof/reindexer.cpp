#include "solvers/proof/reindexer.h"

#include <algorithm>
#include <bit>

namespace replique {
namespace {

constexpr Vertex kMaxRivals = 2;
constexpr int kMaxPasses = 4;

}  // namespace

std::uint64_t Reindexer::plan(const Subgraph& graph, std::uint64_t* set, bool keepOrder) {
  forced_.clear();
  std::uint64_t work = 0;
  for (int pass = 1;; ++pass) {
    members_.resize(graph.order());
    conflicts_.resize(graph.order());
    const Vertex count =
        graph.kernels().countConflicts(graph.rows(), set, members_.data(), conflicts_.data());
    members_.resize(count);
    work += 20 + count * (4 + graph.words()) / 2;
    if (pass == kMaxPasses) break;
    bool changed = false;
    for (Vertex i = 0; i < count; ++i) {
      if (conflicts_[i] <= kMaxRivals) changed |= force(graph, set, members_[i]);
    }
    if (!changed) break;
  }
  if (keepOrder) {
    std::swap(members_, sorted_);
  } else {
    sortByConflicts();
  }
  return work;
}

// v can take the place of whatever a clique has among its non-neighbours, if that is no heavier.
bool Reindexer::force(const Subgraph& graph, std::uint64_t* set, Vertex v) {
  const std::uint64_t bit = std::uint64_t{1} << (v % 64);
  if (!(set[v / 64] & bit)) return false;
  std::size_t rivals[kMaxRivals] = {};
  std::size_t count = 0;
  Weight heaviest = 0;
  for (std::size_t i = 0; i < graph.words(); ++i) {
    for (auto rest = set[i] & ~graph.row(v)[i]; rest; rest &= rest - 1) {
      rivals[count] = i * 64 + std::countr_zero(rest);
      heaviest = std::max(heaviest, graph.weight(rivals[count++]));
    }
  }
  if (count == 2 && graph.adjacent(rivals[0], rivals[1])) {
    heaviest = graph.weight(rivals[0]) + graph.weight(rivals[1]);
  }
  if (heaviest > graph.weight(v)) return false;
  for (std::size_t i = 0; i < graph.words(); ++i) set[i] &= graph.row(v)[i];
  set[v / 64] ^= bit;
  forced_.push_back(v);
  return true;
}

// Fewest first, so that the colouring leaves those with small neighbourhoods to branch on.
void Reindexer::sortByConflicts() {
  const std::size_t count = members_.size();
  sorted_.resize(count);
  if (count == 0) return;
  Vertex low = conflicts_[0];
  Vertex high = low;
  for (std::size_t i = 0; i < count; ++i) {
    low = std::min(low, conflicts_[i]);
    high = std::max(high, conflicts_[i]);
  }
  starts_.resize(high - low + 2);
  std::fill_n(starts_.data(), starts_.size(), 0);
  for (std::size_t i = 0; i < count; ++i) ++starts_[conflicts_[i] - low + 1];
  for (std::size_t i = 1; i < starts_.size(); ++i) starts_[i] += starts_[i - 1];
  for (std::size_t i = 0; i < count; ++i) sorted_[starts_[conflicts_[i] - low]++] = members_[i];
}

}  // namespace replique
