#pragma once

#include <memory>
#include <optional>

#include "solvers/proof/descent.h"
#include "solvers/proof/large_colouring.h"
#include "solvers/proof/orbital_split.h"
#include "solvers/proof/recolouring.h"

namespace replique {

// The proof for one graph. Most of its work goes to the search that looks shortest. A share that
// falls as the work grows goes to estimates, to other vertex orders, and to the upper bound.
class Proof {
 public:
  // No clique is heavier than `bound`.
  Proof(const FixedPoint& weights, Weight bound, std::size_t lanes);
  Proof(const Proof&) = delete;

  // Keeps the clique if it is the heaviest so far.
  void adopt(Record record);
  // Spends `credit`, which is work for each lane, and may leave it in debt. It saves up for a setup
  // that costs more than there is.
  void advance(std::int64_t& credit, const Control& control);

  const Record& best() const { return best_; }
  Weight bound() const { return std::max(bound_, best_.weight); }
  bool closed() const { return best_.weight >= bound_; }
  double remainingWork() const;
  std::uint64_t nodes() const { return nodes_; }

 private:
  struct Plan {
    Plan(std::shared_ptr<const Source> from, std::size_t lanes)
        : source(std::move(from)), tree(*source, lanes), estimator(*source) {}
    double remainingWork() const;

    std::shared_ptr<const Source> source;
    Tree tree;
    Estimator estimator;
    Weight estimatedFor = -1;
    std::uint64_t workBefore = 0;  // the tree's, when the best last changed
  };

  std::uint64_t setupWork() const;
  void setUp(const Control& control);
  std::uint64_t step(std::uint64_t work, const Control& control);
  std::uint64_t sideStep(const Control& control);
  std::uint64_t search(Plan& plan, std::uint64_t work, const Control& control);
  std::uint64_t estimate(Plan& plan, std::uint64_t work, const Control& control);
  std::uint64_t tryColouredOrder(const Control& control);
  std::uint64_t trySymmetry(const Control& control);
  Plan& addPlan(std::vector<Task> roots, bool keepOrder);
  std::uint64_t recolour(std::uint64_t work, const Control& control);

  FixedPoint fixed_;
  const Graph& graph_ = fixed_.graph();
  std::size_t lanes_;
  Record best_;
  Weight bound_;
  Subgraph matrix_;
  std::optional<Recolouring> recolouring_;
  std::optional<LargeColouring> largeColouring_;
  std::vector<std::unique_ptr<Plan>> plans_;  // the favourite first
  Plan* colouredPlan_ = nullptr;
  Weight colouredPlanBound_ = -1;
  std::optional<OrbitalSplit> orbitalSplit_;
  bool symmetryTried_ = false;
  std::uint64_t spentOnSymmetry_ = 0;
  Descent descent_;
  std::uint64_t spent_ = 0;
  std::uint64_t spentAside_ = 0;
  std::uint64_t spentDescending_ = 0;
  std::uint64_t turn_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
