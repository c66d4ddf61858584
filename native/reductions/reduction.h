#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/fixed_point.h"
#include "reductions/kernel.h"

namespace replique {

// Carries cliques between a graph and a smaller one that has the same answer.
class Lifting {
 public:
  // Vertex i of the smaller graph is names[i].
  explicit Lifting(Buffer<Vertex> names) : names_(std::move(names)) {}
  explicit Lifting(Kernel kernel) : kernel_(std::move(kernel)) {}

  // The heaviest clique of the original weighs so much more than the smaller graph's.
  Weight offset() const { return kernel_ ? kernel_->offset : 0; }

  // From any clique of the smaller graph, the empty one too, to a clique of the original that
  // weighs at least offset() more. It has no checkpoint.
  std::vector<Vertex> lift(std::span<const Vertex> clique) const;
  // Roughly the nanoseconds of lift().
  std::uint64_t liftWork() const;

  // What is left of a clique of the original, as a maximal clique of the smaller graph. It may lift
  // to a lighter one.
  std::vector<Vertex> project(std::span<const Vertex> clique, const Graph& original,
                              const Graph& smaller) const;

  // Null where the smaller graph is a subgraph, whose vertices have names().
  const Kernel* kernel() const { return kernel_ ? &*kernel_ : nullptr; }
  std::span<const Vertex> names() const { return names_; }

 private:
  // One of these.
  Buffer<Vertex> names_;
  std::optional<Kernel> kernel_;  // without its problem
};

// The rules that are known not to fit a problem.
enum class Exhausted : std::uint8_t { Nothing, LocalRules, AllRules };

struct Reduction {
  // It may have no vertices, another layout, and weights where the original has none.
  FixedPoint smaller;
  Lifting lifting;
  Exhausted exhausted = Exhausted::Nothing;
};

// `kept` is ascending, and holds a heaviest clique.
Reduction reduceTo(const FixedPoint& original, Buffer<Vertex> kept, const Control& control);

// The reducer started from the original's conflicts.
Reduction reduceTo(const FixedPoint& original, Reducer&& reducer, const Control& control);

// To the vertices that could be in a clique of weight `known`, which some clique has. Nothing
// unless what it leaves out pays for the copy.
std::optional<Reduction> reduceToCore(const FixedPoint& original, double known,
                                      const Control& control);

}  // namespace replique
