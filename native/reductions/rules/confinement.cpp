// Suppose that every best solution holds the set S, at first {v}. Take a neighbour u with just one
// neighbour in S, no heavier than u. Swapping u in must fail, so every best solution holds a
// neighbour of u outside N[S]. If there is none, v can go; if there is one, it joins S. The first
// round of this is domination (Xiao and Nagamochi, 2013).
#include "reductions/rules/reducer.h"

namespace replique {
namespace {

constexpr std::size_t kMaxConfinement = 16;
// The marks of the vertices of N[S].
constexpr unsigned kHeld = 1;
constexpr unsigned kSwappable = 2;

// The problem's scratch space lists N(S).
void confine(Reducer& problem, Vertex member) {
  problem.mark(member, kHeld);
  for (const Vertex u : problem.graph.neighbours(member)) {
    const bool first = problem.markOf(u) == 0;
    const bool swappable = first && problem.weight(u) >= problem.weight(member);
    problem.mark(u, swappable ? kSwappable : kHeld);
    if (first) problem.scratch.push_back(u);
  }
}

// Counts u's neighbours outside N[S], as far as 2.
Vertex countOutside(Reducer& problem, Vertex u, Vertex& last) {
  if (problem.graph.degree(u) > problem.scratch.size() + 1) return 2;
  Vertex count = 0;
  for (const Vertex w : problem.graph.neighbours(u)) {
    problem.pacer.spend(1);
    if (problem.markOf(w) != 0) continue;
    last = w;
    if (++count == 2) break;
  }
  return count;
}

}  // namespace

bool removeIfUnconfined(Reducer& problem, Vertex v) {
  problem.clearMarks();
  problem.scratch.clear();
  const Vertex none = problem.graph.order();
  Vertex next = v;
  for (std::size_t size = 0; next != none && size < kMaxConfinement; ++size) {
    confine(problem, std::exchange(next, none));
    for (const Vertex u : problem.scratch) {
      if (problem.markOf(u) != kSwappable) continue;
      Vertex outside = 0;
      const Vertex count = countOutside(problem, u, outside);
      if (count == 0) {
        problem.graph.remove(v);
        return true;
      }
      if (count == 1) next = outside;
    }
  }
  return false;
}

}  // namespace replique
