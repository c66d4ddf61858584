#include "solvers/proof/clique_cover.h"

#include <algorithm>
#include <bit>

#include "base/counting_sort.h"
#include "base/pacer.h"
#include "base/stack.h"
#include "reductions/class_grower.h"

namespace replique {
namespace {

// The cover may take this many steps for each entry of the lists, and as many again as kAllowance.
constexpr std::uint64_t kStepsPerEntry = 24;
constexpr std::uint64_t kAllowance = std::uint64_t{1} << 26;

// In place of a mate, for a vertex whose class is not a pair.
constexpr Vertex kAlone = ~Vertex{0};
constexpr Vertex kInLargerClass = kAlone - 1;

class Coverer {
 public:
  Coverer(ConflictView problem, Pacer& pacer)
      : problem_(problem),
        lists_(problem.lists),
        pacer_(pacer),
        limit_(pacer.spent() + kAllowance + kStepsPerEntry * (lists_.entries() + lists_.order())),
        mates_(lists_.order()),
        shares_(lists_.order()) {}

  Buffer<Weight> run() {
    coverGreedily();
    if (problem_.weighted()) return std::move(shares_);
    while (pacer_.spent() < limit_ && augment()) {
    }
    for (Vertex v = 0; v < lists_.order(); ++v) {
      if (mates_[v] != kInLargerClass) shares_[v] = v < mates_[v];
    }
    return std::move(shares_);
  }

  // Kőnig's construction: of a bipartite component, the left vertices that an alternating path from
  // an unmatched left vertex reaches, and the right vertices that none does.
  std::vector<Vertex> chooseSides() {
    std::vector<Vertex> clique;
    Buffer<std::uint8_t> sides(lists_.order());
    Buffer<bool> reached(lists_.order());
    Stack<Vertex> component;
    Stack<Vertex> open;
    for (Vertex root = 0; root < lists_.order(); ++root) {
      if (sides[root]) continue;
      bool bipartite = true;
      sides[root] = 1;
      component.resize(0);
      component.push(root);
      for (std::size_t i = 0; i < component.size(); ++i) {
        const Vertex v = component[i];
        pacer_.spend(lists_[v].size() + 1);
        for (const Vertex u : lists_[v]) {
          bipartite &= sides[u] != sides[v];
          if (sides[u]) continue;
          sides[u] = 3 - sides[v];
          component.push(u);
        }
      }
      if (!bipartite) continue;
      for (const Vertex v : component.items()) {
        if (sides[v] == 1 && mates_[v] == kAlone) open.push(v);
      }
      while (!open.empty()) {
        const Vertex v = open.pop();
        reached[v] = true;
        pacer_.spend(lists_[v].size() + 1);
        for (const Vertex u : lists_[v]) {
          if (!std::exchange(reached[u], true) && mates_[u] != kAlone) open.push(mates_[u]);
        }
      }
      for (const Vertex v : component.items()) {
        if (reached[v] == (sides[v] == 1)) clique.push_back(v);
      }
    }
    return clique;
  }

 private:
  // Heavy vertices first, or without weights those with few neighbours. A counting sort on a coarse
  // key is close enough.
  Buffer<Vertex> coverOrder() {
    // The key of a weight is the top of its double: the exponent and four more bits.
    constexpr unsigned kDroppedBits = 48;
    constexpr std::size_t kLastKey = 255;
    const auto topOf = [](Weight weight) {
      return std::bit_cast<std::uint64_t>(double(weight)) >> kDroppedBits;
    };
    const std::uint64_t top = problem_.weighted() ? topOf(std::ranges::max(problem_.weights)) : 0;
    const auto keyOf = [&](Vertex v) -> std::size_t {
      const std::size_t key =
          problem_.weighted() ? top - topOf(problem_.weight(v)) : lists_[v].size();
      return std::min(key, kLastKey);
    };
    Vertex starts[kLastKey + 2];
    Buffer<Vertex> order(lists_.order());
    countingSort<Vertex>(lists_.order(), starts, keyOf, [&](Vertex v, Vertex position) {
      pacer_.spend(1);
      order[position] = v;
    });
    return order;
  }

  // Each class weighs what its first vertex has left, and takes that much off the others.
  void coverGreedily() {
    Buffer<Weight>& left = shares_;
    Buffer<bool> done(lists_.order());
    for (Vertex v = 0; v < lists_.order(); ++v) {
      pacer_.spend(1);
      done[v] = (left[v] = problem_.weight(v)) == 0;
      mates_[v] = kInLargerClass;
    }
    ClassGrower grower(lists_, pacer_);
    for (const Vertex v : coverOrder()) {
      pacer_.spend(1);
      if (std::exchange(done[v], true)) continue;
      const bool inTime = pacer_.spent() < limit_;
      const auto members = grower.around(v, [&](Vertex u) { return inTime && !done[u]; });
      for (const Vertex u : members) done[u] = (left[u] -= std::min(left[u], left[v])) == 0;
      if (members.empty()) mates_[v] = kAlone;
      if (members.size() == 1) match(v, members[0]);
    }
  }

  void match(Vertex u, Vertex v) {
    mates_[u] = v;
    mates_[v] = u;
  }

  // One phase of disjoint searches for augmenting paths, depth first with a look ahead (Pothen and
  // Fan, 1990). It ignores blossoms, so it may miss a path in a graph that is not bipartite.
  bool augment() {
    struct Step {
      Vertex from;
      Vertex tried;
    };
    Buffer<bool> seen(lists_.order());
    Stack<Step> path;
    bool grown = false;
    backwards_ = !backwards_;
    for (Vertex root = 0; root < lists_.order(); ++root) {
      pacer_.spend(1);
      if (mates_[root] == kAlone) path.push({root, 0});
      while (!path.empty()) {
        const auto list = lists_[path.back().from];
        const Vertex tried = path.back().tried++;
        pacer_.spend(tried == 0 ? list.size() + 1 : 1);
        const auto end =
            tried > 0 ? list.end() : std::find_if(list.begin(), list.end(), [&](Vertex u) {
              return u != root && mates_[u] == kAlone;
            });
        if (end != list.end()) {
          for (Vertex free = *end; !path.empty();) {
            const Vertex v = path.pop().from;
            const Vertex released = mates_[v];
            match(v, free);
            free = released;
          }
          grown = true;
        } else if (tried == list.size()) {
          path.pop();
        } else if (const Vertex u = list[backwards_ ? list.size() - 1 - tried : tried];
                   mates_[u] < kInLargerClass && !seen[u]) {
          seen[u] = seen[mates_[u]] = true;
          path.push({mates_[u], 0});
        }
      }
    }
    return grown;
  }

  ConflictView problem_;
  const AdjacencyLists& lists_;
  Pacer& pacer_;
  std::uint64_t limit_;
  Buffer<Vertex> mates_;
  Buffer<Weight> shares_;
  bool backwards_ = false;
};

}  // namespace

Buffer<Weight> coverByCliques(ConflictView problem, Pacer& pacer) {
  return Coverer(problem, pacer).run();
}

CliqueCover coverAndMatch(ConflictView problem, Pacer& pacer) {
  Coverer coverer(problem, pacer);
  CliqueCover cover{coverer.run(), {}};
  if (!problem.weighted()) cover.clique = coverer.chooseSides();
  return cover;
}

Weight matchingBound(const FixedPoint& weights, const AdjacencyLists& conflicts,
                     const Control& control) {
  Buffer<bool> matched(conflicts.order());
  Pacer pacer(control);
  Weight bound = 0;
  for (Vertex v = 0; v < conflicts.order(); ++v) {
    const auto list = conflicts[v];
    pacer.spend(list.size() + 1);
    if (std::exchange(matched[v], true)) continue;
    const auto mate = std::ranges::find_if(list, [&](Vertex u) { return !matched[u]; });
    const Vertex other = mate == list.end() ? v : *mate;
    matched[other] = true;
    bound += std::max(weights[v], weights[other]);
  }
  return bound;
}

}  // namespace replique
