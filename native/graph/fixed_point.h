#pragma once

#include <memory>
#include <span>

#include "graph/graph.h"
#include "kernels/colouring/weight.h"

namespace replique {

// Turns weights into integers, so that bounds and reductions add and subtract without rounding.
// Whole weights whose sum is below 2^120 stay as they are. Others are scaled by a power of two to a
// sum near 2^120 and rounded up, which changes no clique by 2^-56 of the heaviest one.
class WeightScale {
 public:
  WeightScale() = default;
  explicit WeightScale(std::span<const double> weights);

  Weight from(double weight) const;
  double nearest(Weight weight) const;
  double roundedUp(Weight weight) const;

  // The one rule for sums of weights that were taken in doubles: the true sum lies between these.
  // Whole sums below 2^53 are exact, and any other is trusted to 2^-48 of itself.
  double lowEnd(double sum) const { return sum - slack(sum); }
  double highEnd(double sum) const { return sum + slack(sum); }

 private:
  double slack(double sum) const;

  int exponent_ = 0;
};

// A graph with its weights on such a scale.
class FixedPoint : public WeightScale {
 public:
  explicit FixedPoint(const Graph& graph) : WeightScale(graph.weights()), graph_(graph) {}

  const Graph& graph() const { return graph_; }
  // A part of the problem, or what rules have made of it, on the same scale so that weights of the
  // two can be added. These weights, or 1 if there are none, stay exact; its graph() has the
  // nearest doubles.
  FixedPoint forPart(const Graph& part, Buffer<Weight> weights) const;

  Weight operator[](Vertex v) const {
    if (exact_) return (*exact_)[v];
    return graph_.weighted() ? from(graph_.weight(v)) : 1;
  }
  Weight sum(std::span<const Vertex> vertices) const;

 private:
  Graph graph_;
  std::shared_ptr<const Buffer<Weight>> exact_;  // of a part
};

}  // namespace replique
