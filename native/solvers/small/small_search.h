#pragma once

#include <span>

#include "kernels/small/kernels.h"
#include "reductions/conflict_problem.h"
#include "solvers/proof/record.h"
#include "solvers/strategy.h"

namespace replique {

// The search of fixed width, for a graph of up to kMaxSmallOrder vertices. It allocates nothing,
// and costs nothing to make. But it takes about 200 KB, so only a thread with a large stack may
// have one there.
class SmallSearch {
 public:
  static constexpr Weight kNever = Weight{1} << 126;

  SmallSearch();
  SmallSearch(const SmallSearch&) = delete;

  // Each takes the next graph.
  void load(const Graph& graph);
  // From pairs u0 v0 u1 v1 …, all below the order, which with `complemented` are the non-edges.
  // `weights` is empty, or has one for each vertex.
  template <typename End>
  void load(Vertex order, std::span<const End> ends, bool complemented,
            std::span<const double> weights);

  Vertex order() const { return order_; }
  bool weighted() const { return weighted_; }
  // How many vertices each is not adjacent to, on average. Repeated pairs make it too low.
  double meanConflicts() const { return meanConflicts_; }

  // Looks for a heaviest clique, if that is heavier than `floor`. It stops at one of `enough`.
  SmallOutcome run(Allowance allowance, Weight floor = -1, Weight enough = kNever);

  // On the scale of run().
  Weight scaled(double weight) const;
  double weightOf(std::span<const Vertex> vertices) const;

  // The clique that run() found, made maximal, checked and ascending. It lasts until the next call.
  std::span<const Vertex> clique(const SmallOutcome& outcome);

  // All of the above for a part of a larger proof. Replaces `best` with a heaviest independent set,
  // if that is heavier, and adds to `work`. Returns false if it had to stop at `limit`.
  bool improve(ConflictView problem, Record& best, Work limit, Work& work);

 private:
  void fillRows(const AdjacencyLists& lists);
  void start(Vertex order, bool weighted);
  // The rows have been filled with the edges or the non-edges, and perhaps some loops.
  void closeRows(bool complemented);
  void setWeights(std::span<const double> weights);
  std::uint64_t* row(std::size_t v) { return room_.rows + v * words_; }

  const SmallKernels& kernels_ = kernels<SmallKernels>();
  const ColouringKernels& colouring_ = kernels<ColouringKernels>();
  Vertex order_ = 0;
  std::size_t words_ = 0;
  bool weighted_ = false;
  double meanConflicts_ = 0;
  WeightScale scale_;
  double weights_[kMaxSmallOrder];
  Vertex clique_[kMaxSmallOrder];
  SmallRoom room_;
};

}  // namespace replique
