#include "solvers/bounds/class_grower.h"

#include <algorithm>

namespace replique {
namespace {

// A list that is this many times as long as the candidates is searched, and not read.
constexpr std::size_t kSearchedRatio = 16;
// Among many candidates, the closest of so many is close enough.
constexpr std::size_t kMostCompared = 24;

}  // namespace

void ClassGrower::take(Vertex candidate, Pacer& pacer) {
  taken_.push_back(candidate);
  keepConflictsOf(candidate, pacer);
}

void ClassGrower::keepConflictsOf(Vertex v, Pacer& pacer) {
  const auto list = lists_[v];
  if (list.size() > kSearchedRatio * candidates_.size()) {
    pacer.spend(kSearchedRatio / 2 * candidates_.size());
    std::erase_if(candidates_, [&](Vertex u) { return !lists_.contains(v, u); });
    return;
  }
  pacer.spend((list.size() + candidates_.size()) / 3 + 2);
  for (const Vertex u : candidates_) marks_[u] = 1;
  for (const Vertex u : list) marks_[u] *= 2;
  std::size_t kept = 0;
  for (const Vertex u : candidates_) {
    candidates_[kept] = u;
    kept += std::exchange(marks_[u], 0) == 2;
  }
  candidates_.resize(kept);
}

void ClassGrower::takeClosest(Pacer& pacer) {
  const std::size_t others = candidates_.size() - 1;
  if (others == 0) return take(candidates_[0], pacer);
  const auto isCandidate = [&](Vertex u) { return marks_[u] != 0; };
  for (const Vertex u : candidates_) marks_[u] = 1;
  const std::size_t before = taken_.size();
  Vertex closest = candidates_[0];
  std::size_t mostKept = 0;
  std::size_t compared = 0;
  for (const Vertex u : candidates_) {
    const auto list = lists_[u];
    std::size_t kept = 0;
    if (list.size() > kSearchedRatio * others) {
      pacer.spend(kSearchedRatio / 2 * others);
      kept = std::ranges::count_if(candidates_, [&](Vertex w) { return lists_.contains(u, w); });
    } else {
      pacer.spend(list.size() / 4 + 2);
      for (const Vertex w : list) kept += marks_[w];
    }
    if (kept == others) {
      taken_.push_back(u);
      continue;
    }
    if (kept > mostKept) {
      closest = u;
      mostKept = kept;
    }
    if (++compared == kMostCompared) break;
  }
  for (std::size_t i = before; i < taken_.size(); ++i) marks_[taken_[i]] = 0;
  std::erase_if(candidates_, std::not_fn(isCandidate));
  for (const Vertex u : candidates_) marks_[u] = 0;
  if (taken_.size() == before) take(closest, pacer);
}

}  // namespace replique
