#pragma once

#include <vector>

#include "graph/graph.h"
#include "kernels/payoff/kernels.h"

namespace replique {

// The product with a graph's adjacency matrix A, in whichever layout the graph has.
class AdjacencyProduct {
 public:
  explicit AdjacencyProduct(Graph graph);

  // y = Ax + diagonal · x - offset() · Σx, for padded vectors. The offset is close to the density,
  // so on a nearly complete graph only the non-edges are summed.
  void multiply(const float* x, float diagonal, float* y, const Control& control);
  double offset() const { return offset_; }

  // Roughly the nanoseconds of a product, counted and not timed.
  double cost() const;
  const Graph& graph() const { return graph_; }

 private:
  void multiplyBits(const float* x, float diagonal, float* y, const Control& control);
  void multiplyLists(const float* x, float diagonal, float* y, const Control& control);

  Graph graph_;
  const PayoffKernels& kernels_;
  float offset_;
  Buffer<float> tables_;
  std::vector<Buffer<float>> threadTables_;
};

}  // namespace replique
