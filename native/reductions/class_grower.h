#pragma once

#include <algorithm>
#include <vector>

#include "base/pacer.h"
#include "graph/adjacency_lists.h"

namespace replique {

// Grows classes of a colouring: sets of vertices that all conflict with each other.
class ClassGrower {
 public:
  ClassGrower(const AdjacencyLists& conflicts, Pacer& pacer)
      : lists_(conflicts), pacer_(pacer), isCandidate_(conflicts.order()) {}

  // The other members of a class around v, among the vertices that isOpen() accepts. Each is the
  // candidate that keeps most of the others, so a hidden class is found whole.
  template <typename IsOpen>
  std::span<const Vertex> around(Vertex v, const IsOpen& isOpen) {
    members_.clear();
    candidates_.clear();
    pacer_.spend(lists_[v].size() + 1);
    for (const Vertex u : lists_[v]) {
      if (isOpen(u) && candidates_.size() < kMostCandidates) candidates_.push_back(u);
    }
    while (!candidates_.empty()) takeBest();
    return members_;
  }

 private:
  // These bound the work at a hub.
  static constexpr std::size_t kMostCandidates = 1024;
  static constexpr std::size_t kLongestRead = 2048;

  // Takes at once all that conflict with every other candidate, or else one that comes closest.
  void takeBest() {
    for (const Vertex u : candidates_) isCandidate_[u] = 1;
    const std::size_t before = members_.size();
    const std::size_t others = candidates_.size() - 1;
    Vertex best = candidates_[0];
    std::size_t mostKept = 0;
    for (const Vertex u : candidates_) {
      const auto list = lists_[u].first(others ? std::min(lists_[u].size(), kLongestRead) : 0);
      pacer_.spend(list.size() / 2 + 1);
      std::size_t kept = 0;
      for (const Vertex w : list) kept += isCandidate_[w];
      if (kept == others) members_.push_back(u);
      if (kept <= mostKept) continue;
      best = u;
      mostKept = kept;
    }
    const bool anyUniversal = members_.size() > before;
    for (std::size_t i = before; i < members_.size(); ++i) isCandidate_[members_[i]] = 0;
    if (!anyUniversal) members_.push_back(best);
    std::erase_if(candidates_, [&](Vertex u) {
      const bool left = std::exchange(isCandidate_[u], 0) != 0;
      return anyUniversal ? !left : mostKept == 0 || !lists_.contains(best, u);
    });
  }

  const AdjacencyLists& lists_;
  Pacer& pacer_;
  Buffer<std::uint8_t> isCandidate_;
  std::vector<Vertex> candidates_, members_;
};

}  // namespace replique
