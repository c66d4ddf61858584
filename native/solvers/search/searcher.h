#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/control.h"
#include "base/memory.h"
#include "graph/graph.h"
#include "kernels/colouring/weight.h"
#include "solvers/strategy.h"

namespace replique {

// A local search that runs in slices of counted work. Without a time limit it never reads the
// clock, so the same calls give the same cliques.
class Searcher {
 public:
  virtual ~Searcher() = default;

  struct Slice {
    Work work = 0;
    std::uint64_t moves = 0;
    std::vector<Vertex> found;  // a clique that is new and promising, or nothing
  };

  // Works for about `work` units, but may return as soon as it has found something.
  virtual Slice advance(Work work, const Control& control) = 0;
  // Goes on from a clique that was found elsewhere.
  virtual void adopt(std::span<const Vertex> clique, const Control& control) = 0;
};

// The weights as positive integers whose sum fits, so that running totals never drift. They only
// steer a search: what it finds is weighed again. Empty if the graph has no weights.
Buffer<std::int64_t> searchWeights(const Graph& graph);
// The same, for the searches that call the prover.
Buffer<Weight> wideSearchWeights(const Graph& graph);

}  // namespace replique
