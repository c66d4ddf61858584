#include "solvers/bounds/prices/group_finder.h"

#include <algorithm>

#include "solvers/strategy.h"

namespace replique {
namespace {

// A smaller share counts for nothing in the search for overfull groups.
constexpr float kLeastShare = 0.01F;
// A group is grown from each vertex and each of its conflicts that have this share.
constexpr float kSeedShare = 0.1F;
constexpr float kOverfull = 1.05F;

}  // namespace

GroupFinder::GroupFinder(const AdjacencyLists& conflicts, GroupList& groups)
    : lists_(conflicts),
      groups_(groups),
      grower_(conflicts),
      firstLinks_(conflicts.order()),
      mateOf_(conflicts.order()) {}

void GroupFinder::cover(std::uint64_t stepLimit, Pacer& pacer) {
  while (!hasCovered() && pacer.spent() <= stepLimit) {
    const auto list = lists_[next_];
    if (entry_ == 0) startAround(next_, pacer);
    while (entry_ < list.size() && mateOf_[list[entry_]] == next_ + 1) ++entry_;
    if (entry_ < list.size()) {
      coverConflict(next_, list[entry_++], pacer);
    } else {
      ++next_;
      entry_ = 0;
    }
  }
}

double GroupFinder::promise() const {
  constexpr double kDoubtfulGroups = 12;
  return fade(double(groupsAtCovered_) / (next_ + 1.0), kDoubtfulGroups);
}

void GroupFinder::markMates(Vertex v, std::size_t group, Pacer& pacer) {
  pacer.spend(groups_[group].size() / 3 + 2);
  ++groupsAtCovered_;
  for (const Vertex u : groups_[group]) mateOf_[u] = v + 1;
}

void GroupFinder::startAround(Vertex v, Pacer& pacer) {
  pacer.spend(lists_[v].size() / 3 + 1);
  for (std::uint32_t link = firstLinks_[v]; link != 0; link = links_[link - 1].next) {
    markMates(v, links_[link - 1].group, pacer);
  }
  if (lists_[v].empty()) groups_.add(v, {});
}

void GroupFinder::coverConflict(Vertex v, Vertex u, Pacer& pacer) {
  const auto group = std::uint32_t(groups_.count());
  completeGroup(v, {&u, 1}, pacer);
  markMates(v, group, pacer);
  for (const Vertex member : grower_.taken()) {
    links_.push({group, firstLinks_[member]});
    firstLinks_[member] = std::uint32_t(links_.size());
  }
}

// Adds a maximal group that has v and the others.
void GroupFinder::completeGroup(Vertex v, std::span<const Vertex> others, Pacer& pacer) {
  grower_.startAround(
      v, [](Vertex) { return true; }, pacer);
  for (const Vertex u : others) grower_.take(u, pacer);
  while (!grower_.candidates().empty()) grower_.takeClosest(pacer);
  groups_.add(v, grower_.taken());
}

void GroupFinder::addOverfull(std::span<float> shares, std::uint64_t stepLimit, Pacer& pacer) {
  for (Vertex seen = 0; seen < lists_.order() && pacer.spent() <= stepLimit; ++seen) {
    const Vertex v = std::exchange(nextSeed_, nextSeed_ + 1 < lists_.order() ? nextSeed_ + 1 : 0);
    pacer.spend(1);
    if (shares[v] < kSeedShare) continue;
    pacer.spend(lists_[v].size() / 3);
    for (const Vertex u : lists_[v]) {
      if (u > v && shares[u] >= kSeedShare) addIfOverfull(v, u, shares, pacer);
    }
  }
}

// Grows from two vertices by the greatest share.
void GroupFinder::addIfOverfull(Vertex v, Vertex second, std::span<float> shares, Pacer& pacer) {
  const auto shareOf = [&](Vertex u) { return shares[u]; };
  grower_.startAround(
      v, [&](Vertex u) { return shares[u] >= kLeastShare; }, pacer);
  float sum = shares[v];
  for (Vertex next = second;; next = std::ranges::max(grower_.candidates(), {}, shareOf)) {
    sum += shares[next];
    grower_.take(next, pacer);
    float possible = sum;
    for (const Vertex u : grower_.candidates()) possible += shares[u];
    if (possible < kOverfull) return;
    if (grower_.candidates().empty()) break;
  }
  seed_.assign(grower_.taken().begin(), grower_.taken().end());
  completeGroup(v, seed_, pacer);
  for (const Vertex u : groups_[groups_.count() - 1]) shares[u] /= sum;
}

}  // namespace replique
