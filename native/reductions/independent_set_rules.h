#pragma once

#include "reductions/rules/reducer.h"

namespace replique {

// The rule for crowns takes several times as long as all the others.
enum class Rules : std::uint8_t { Local, All };

// Applies the rules until none fits, or until it has taken a number of steps that is linear in the
// problem.
void applyRules(Reducer& problem, Rules rules);

// What the rules have left of a problem.
struct Kernel {
  explicit Kernel(Reducer&& reducer);

  // From an independent set of `problem` to one of the original that weighs at least `offset`
  // more, ascending.
  std::vector<Vertex> lift(std::span<const Vertex> set) const;

  Buffer<Vertex> survivors;  // the old number of each vertex, ascending
  ConflictProblem problem;
  Weight offset;
  Trail trail;
};

}  // namespace replique
