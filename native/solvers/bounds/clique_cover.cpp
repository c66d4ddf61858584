#include "solvers/bounds/clique_cover.h"

#include <algorithm>

#include "solvers/bounds/colouring.h"

namespace replique {
namespace {

// The matching may take this many steps for each entry of the lists.
constexpr std::uint64_t kStepsPerEntry = 24;

// In place of a mate, for a vertex whose class is not a pair.
constexpr Vertex kAlone = ~Vertex{0};
constexpr Vertex kInLargerClass = kAlone - 1;

// The classes of one and two vertices of a colouring, as a matching of the conflicts.
class Matching {
 public:
  Matching(const AdjacencyLists& lists, const Colouring& colouring, Pacer& pacer)
      : lists_(lists), pacer_(pacer), mates_(lists.order()) {
    std::ranges::fill(mates_, kInLargerClass);
    for (Vertex index = 0; index < colouring.count(); ++index) {
      const auto members = colouring.members(index);
      if (members.size() == 1) mates_[members[0]] = kAlone;
      if (members.size() == 2) match(members[0], members[1]);
    }
  }

  // Pairs off more of the lone vertices, and moves the shares to suit.
  void improve(std::span<Weight> shares) {
    const std::uint64_t size = lists_.entries() + lists_.order();
    const std::uint64_t limit = pacer_.spent() + kStepsPerEntry * size;
    while (pacer_.spent() < limit && augment()) {
    }
    for (Vertex v = 0; v < lists_.order(); ++v) {
      if (mates_[v] != kInLargerClass) shares[v] = v < mates_[v];
    }
  }

 private:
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

  const AdjacencyLists& lists_;
  Pacer& pacer_;
  Buffer<Vertex> mates_;
  bool backwards_ = false;
};

}  // namespace

Buffer<Weight> coverByCliques(ConflictView problem, Pacer& pacer) {
  Colouring colouring(problem);
  colouring.startGreedily(Colouring::Choice::Closest);
  colouring.finish(pacer);
  Buffer<Weight> shares = colouring.takeShares();
  if (!problem.weighted()) Matching(problem.lists, colouring, pacer).improve(shares);
  return shares;
}

}  // namespace replique
