#pragma once

#include <memory>
#include <vector>

#include "solvers/proof/tree/estimator.h"
#include "solvers/proof/tree/forecast.h"
#include "solvers/strategy.h"

namespace replique {

// A tree that would finish the proof by itself, with the estimate of its size.
struct Plan {
  Plan(std::shared_ptr<const Source> from, std::size_t lanes)
      : source(std::move(from)), tree(*source, lanes), estimator(*source) {}

  // Returns the work, and adds to `nodes`. The tree may end with no proof, having met a task that
  // is too large.
  Work search(Work work, Bracket& bracket, std::uint64_t& nodes, const Control& control);
  double remainingWork() const;
  // As that, and closer once updateForecast() has been called now and then.
  double forecastWork() const;
  void updateForecast(Weight floor, const Control& control);

  std::shared_ptr<const Source> source;
  Tree tree;
  Estimator estimator;
  std::optional<Forecast> forecast;
  Weight estimatedFor = -1;      // the best weight at the time
  std::uint64_t workBefore = 0;  // the tree's, when the best last changed
};

// The plans for one graph.
class Forest {
 public:
  // How a plan gets its roots.
  enum class Split : std::uint8_t {
    Whole,  // one root, with the whole graph as a matrix
    Lists,  // a root for each vertex, from adjacency lists in a degeneracy order
    Pairs,  // a root for each vertex, from the graph as it lies
  };
  // Of the whole matrix and the lists, the one that is made sooner; or pairs, if neither can be.
  static Split firstSplit(const Graph& graph);

  Forest(const FixedPoint& weights, std::size_t lanes)
      : fixed_(weights), lanes_(lanes), firstSplit_(firstSplit(weights.graph())) {}

  // Adds a plan, and returns the work. All else needs the first one.
  Work setUp(Split split, Bracket& bracket, const Control& control);
  Work setupWork(Split split) const;
  Work firstSetupWork() const { return setupWork(firstSplit_); }
  Split firstSplit() const { return firstSplit_; }
  bool isSetUp() const { return !plans.empty(); }

  bool canBeWhole() const;
  // Whether it has the graph as one matrix, which these two need.
  bool isWhole() const { return !degeneracyOrder_.empty(); }
  const Subgraph& matrix() const { return matrix_; }
  Plan& addPlan(std::vector<Task> roots, bool keepOrder);
  // Empty unless it is whole.
  const std::vector<Vertex>& degeneracyOrder() const { return degeneracyOrder_; }

  std::size_t lanes() const { return lanes_; }
  Plan& favourite() const { return *plans[0]; }
  double remainingWork() const;

  // The vertices of a whole graph in the order of its best colouring so far, and how many such
  // orders have been posted.
  std::vector<Vertex> colouredOrder;
  std::size_t colouringsPosted = 0;
  // After this much work the favourite's tree turns round; see Tree::turnRound().
  Work turnRoundAfter = kEndless;

 private:
  FixedPoint fixed_;
  const Graph& graph_ = fixed_.graph();
  std::size_t lanes_;
  Split firstSplit_;
  Subgraph matrix_;
  std::vector<Vertex> degeneracyOrder_;

 public:
  std::vector<std::unique_ptr<Plan>> plans;  // the one that looks shortest first
};

}  // namespace replique
