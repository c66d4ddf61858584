#include "reductions/struction/neighbourhood.h"

#include <algorithm>
#include <bit>

#include "base/bits.h"

namespace replique {
namespace {

// A neighbour with more conflicts than this is a hub, whose list is too long to read for each one.
constexpr Vertex kHubDegree = 1024;
// So many rivals are listed for each that may be left once the needless ones are dropped.
constexpr std::size_t kListedPerRival = 4;
constexpr std::ptrdiff_t kStepsPerRival = 8;
constexpr std::ptrdiff_t kStepsPerIdleTest = 8;

using Set = Neighbourhood::Set;

Set only(unsigned index) { return Set{1} << index; }
Set firstFew(unsigned count) { return count == 64 ? ~Set{0} : only(count) - 1; }

}  // namespace

bool Neighbourhood::centreOn(Vertex centre) {
  ConflictGraph& graph = problem_.graph;
  if (graph.degree(centre) > kMaxDegree) return false;
  const auto around = graph.neighbours(centre);
  if (std::ranges::any_of(around, [&](Vertex u) { return graph.degree(u) > kHubDegree; })) {
    return false;
  }
  centre_ = centre;
  degree_ = Vertex(around.size());
  std::ranges::copy(around, names_.begin());
  std::sort(names_.begin(), names_.begin() + degree_, [&](Vertex u, Vertex v) {
    return problem_.weight(u) != problem_.weight(v) ? problem_.weight(u) > problem_.weight(v)
                                                    : u < v;
  });

  while (slots_.size() < graph.order()) slots_.push(0);
  for (Vertex i = 0; i < degree_; ++i) slots_[names_[i]] = i + 1;
  for (Vertex i = 0; i < degree_; ++i) {
    weights_[i] = problem_.weight(names_[i]);
    Set adjacent = only(i);
    for (const Vertex u : graph.neighbours(names_[i])) {
      adjacent |= Set{slots_[u] != 0} << ((slots_[u] - 1) % kMaxDegree);
    }
    adjacent_[i] = adjacent;
    problem_.pacer.spend(graph.degree(names_[i]) / 4 + 4);
  }
  for (Vertex i = 0; i < degree_; ++i) slots_[names_[i]] = 0;
  return true;
}

// No independent set of the candidates outweighs the heaviest members of cliques that cover them.
Weight Neighbourhood::coverBound(Set candidates) {
  problem_.pacer.spend(std::popcount(candidates) / 2 + 1);
  Weight bound = 0;
  while (candidates) {
    bound += weights_[std::countr_zero(candidates)];
    for (Set open = candidates; open;) {
      const unsigned member = std::countr_zero(open);
      candidates ^= only(member);
      open &= adjacent_[member] ^ only(member);
    }
  }
  return bound;
}

// Lists the rivals that add some of the candidates to these members. False if it gave up.
bool Neighbourhood::extend(Set members, Weight surplus, Set candidates) {
  if (surplus > 0) {
    if (rivals_.size() == mostListed_) return false;
    rivals_.push_back({members, surplus});
  }
  problem_.pacer.spend(2);
  if (--stepsLeft_ < 0) return false;
  for (; candidates; candidates &= candidates - 1) {
    const unsigned next = std::countr_zero(candidates);
    const Weight with = surplus + weights_[next];
    if (with <= 0 && surplus + coverBound(candidates) <= 0) break;
    if (!extend(members | only(next), with, candidates & ~adjacent_[next])) return false;
  }
  return true;
}

bool Neighbourhood::findRivals(std::size_t most) {
  rivals_.clear();
  mostListed_ = kListedPerRival * most;
  stepsLeft_ = kStepsPerRival * std::ptrdiff_t(most + degree_ + 1);
  if (!extend(0, -problem_.weight(centre_), firstFew(degree_))) return false;
  if (rivals_.empty()) return true;
  readOutside();
  dropNeedlessRivals(most);
  return rivals_.size() <= most;
}

void Neighbourhood::readOutside() {
  constexpr Vertex kInside = ~Vertex{0};
  ConflictGraph& graph = problem_.graph;
  Set used = 0;
  for (const Rival& rival : rivals_) used |= rival.members;
  slots_[centre_] = kInside;
  for (Vertex i = 0; i < degree_; ++i) slots_[names_[i]] = kInside;
  outside_.clear();
  forEachBit(used, 0, [&](Vertex i) {
    problem_.pacer.spend(graph.degree(names_[i]));
    for (const Vertex u : graph.neighbours(names_[i])) {
      if (slots_[u] != 0) continue;
      outside_.push_back(u);
      slots_[u] = Vertex(outside_.size());
    }
  });
  words_ = outside_.size() / 64 + 1;
  neighbourReaches_.assign(degree_ * words_, 0);
  forEachBit(used, 0, [&](Vertex i) {
    for (const Vertex u : graph.neighbours(names_[i])) {
      if (slots_[u] != kInside) setBit(&neighbourReaches_[i * words_], slots_[u] - 1);
    }
  });
  slots_[centre_] = 0;
  for (Vertex i = 0; i < degree_; ++i) slots_[names_[i]] = 0;
  for (const Vertex u : outside_) slots_[u] = 0;
}

// A rival is needless if another is no lighter and reaches nothing more, since a solution can swap
// the one for the other. It stops once more than `most` are sure to be left.
void Neighbourhood::dropNeedlessRivals(std::size_t most) {
  std::ranges::sort(rivals_, [](const Rival& left, const Rival& right) {
    return left.surplus != right.surplus ? left.surplus > right.surplus
                                         : left.members < right.members;
  });
  reaches_.resize(rivals_.size() * words_);
  std::size_t kept = 0;
  for (std::size_t index = 0; index < rivals_.size() && kept <= most; ++index) {
    problem_.pacer.spend(4 + words_ + kept / 2);
    std::uint64_t* reach = &reaches_[kept * words_];
    std::fill_n(reach, words_, 0);
    forEachBit(rivals_[index].members, 0, [&](Vertex i) {
      for (std::size_t word = 0; word < words_; ++word) {
        reach[word] |= neighbourReaches_[i * words_ + word];
      }
    });
    bool needless = false;
    for (std::size_t other = 0; other < kept && !needless; ++other) {
      needless = isSubset(reachOf(other), reach, words_);
    }
    if (!needless) rivals_[kept++] = rivals_[index];
  }
  rivals_.resize(kept);
}

// We pay for the centre at once. A solution then holds at most one rival, so their stand-ins form a
// clique. Each weighs its surplus, and conflicts with its reach. A rival of one vertex stands in
// for itself.
void Neighbourhood::replaceWithRivals() {
  ConflictGraph& graph = problem_.graph;
  const Weight paid = problem_.weight(centre_);
  problem_.offset += paid;
  graph.remove(centre_);

  Set kept = 0;
  for (const Rival& rival : rivals_) kept |= std::has_single_bit(rival.members) ? rival.members : 0;
  forEachBit(firstFew(degree_) & ~kept, 0, [&](Vertex i) { graph.remove(names_[i]); });
  standIns_.clear();
  forEachBit(kept, 0, [&](Vertex i) {
    list_.clear();
    forEachBit(kept & firstFew(i) & ~adjacent_[i], 0,
               [&](Vertex j) { list_.push_back(names_[j]); });
    graph.join(names_[i], list_);
    problem_.changeWeight(names_[i], -paid);
    standIns_.push_back(names_[i]);
  });

  for (std::size_t index = 0; index < rivals_.size(); ++index) {
    const Rival& rival = rivals_[index];
    if (std::has_single_bit(rival.members)) continue;
    list_ = standIns_;
    forEachBit({reachOf(index), words_}, [&](Vertex slot) { list_.push_back(outside_[slot]); });
    const auto stillToCome = Vertex(rivals_.size() - standIns_.size() - 1);
    const Vertex standIn = problem_.add(rival.surplus, list_, stillToCome);
    standIns_.push_back(standIn);
    forEachBit(rival.members, 0, [&](Vertex i) { problem_.trail.takeWith(names_[i], standIn); });
  }
  problem_.trail.takeUnless(centre_, standIns_);
}

// False only if no independent set of the candidates is heavier than `weight`.
bool Neighbourhood::mayOutweigh(Set candidates, Weight weight) {
  if (weight < 0) return true;
  for (; candidates; candidates &= candidates - 1) {
    const unsigned next = std::countr_zero(candidates);
    if (weights_[next] > weight || --stepsLeft_ < 0) return true;
    if (coverBound(candidates) <= weight) return false;
    if (mayOutweigh(candidates & ~adjacent_[next], weight - weights_[next])) return true;
  }
  return false;
}

bool Neighbourhood::removeIdleNeighbours() {
  const Weight centreWeight = problem_.weight(centre_);
  const Set all = firstFew(degree_);
  Set left = all;
  for (Vertex i = degree_; i-- > 0 && weights_[i] <= centreWeight;) {
    problem_.pacer.spend(1);
    stepsLeft_ = kStepsPerIdleTest;
    if (mayOutweigh(left & ~adjacent_[i], centreWeight - weights_[i])) continue;
    problem_.graph.remove(names_[i]);
    left ^= only(i);
  }
  return left != all;
}

}  // namespace replique
