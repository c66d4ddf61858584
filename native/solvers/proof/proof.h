#pragma once

#include <memory>
#include <optional>

#include "solvers/proof/block_bound.h"
#include "solvers/proof/branch_and_reduce.h"
#include "solvers/proof/descent.h"
#include "solvers/proof/large_colouring.h"
#include "solvers/proof/orbital_split.h"
#include "solvers/proof/recolouring.h"
#include "solvers/strategy.h"

namespace replique {

// What can be said of a graph's proof before it starts, from best to worst.
enum class FirstOutlook : std::uint8_t {
  Quick,    // it nearly always ends before a search would have paid for its setup
  Hopeful,  // its first estimate is likely to be good news
  Open,     // a short trial will tell
  Remote,   // even an estimate takes far more than a trial
};
FirstOutlook firstOutlook(const Graph& graph);

// The state of the proof for one graph: its best clique, its bound, and its plans. A plan is a tree
// that would finish the proof by itself. The steps below return their work, and
// proof_strategies.cpp says when each is due.
class Proof {
 public:
  // No clique is heavier than `bound`.
  Proof(const FixedPoint& weights, Weight bound, std::size_t lanes);
  Proof(const Proof&) = delete;

  // Keeps the clique if it is the heaviest so far.
  void adopt(Record record);
  void tighten(Weight bound) { bound_ = std::min(bound_, bound); }

  // The other steps need this one first.
  Work setUp(const Control& control);
  Work setupWork() const;
  bool isSetUp() const { return !plans_.empty(); }
  // Whether it has the graph as one matrix.
  bool isWhole() const { return recolouring_.has_value(); }

  // The plan that looks shortest. It may end with no proof, having met a task that is too large.
  Work search(Work work, const Control& control);
  bool maySearch() const { return !isSetUp() || !plans_[0]->tree.finished(); }
  // The plan in the order of the best colouring, or another if that is the shortest. For a whole
  // graph.
  Work searchSecondTree(Work work, const Control& control);

  // A plan that has no estimate for the best clique, or else each in turn.
  Work estimate(Work work, const Control& control);
  Work dearestEstimate() const { return plans_[0]->source->dearestRoot(); }
  bool lacksEstimate() const { return unestimated() != nullptr; }

  // For a whole graph, or one that lacks its first colouring.
  Work colour(Work work, const Control& control);
  bool lacksColouring() const { return largeColouring_.has_value(); }

  Work descend(Work work, const Control& control);

  // One try at a bound by blocks.
  Work tryBlocks(const Control& control);
  bool mayTryBlocks() const;

  // The other search, for a graph with few conflicts. It needs no setup.
  Work branchAndReduce(Work work, const Control& control);
  bool mayBranchAndReduce() const { return hasFewConflicts_; }
  // Whether it looks much the shorter of the two.
  bool favoursReducing() const;

  // One step of the orbital split, which adds its plans when it ends.
  Work split(const Control& control);
  bool maySplit() const;
  bool isSplitting() const { return orbitalSplit_.has_value(); }

  void charge(Work work) { charged_ += work; }
  // Since the setup.
  Work spent() const { return charged_ - std::min(charged_, setupWork()); }

  const Record& best() const { return best_; }
  Weight bound() const { return std::max(bound_, best_.weight); }
  bool closed() const { return best_.weight >= bound_; }
  double remainingWork() const;
  std::uint64_t nodes() const { return nodes_ + (reducing_ ? reducing_->nodes() : 0); }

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

  double remainingInTree() const;
  double remainingReducing() const;
  Plan* unestimated() const;
  Plan& addPlan(std::vector<Task> roots, bool keepOrder);
  Work searchPlan(Plan& plan, Work work, const Control& control);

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
  bool splitDone_ = false;
  Descent descent_;
  std::optional<BlockBound> blocks_;
  bool hasFewConflicts_;
  std::optional<BranchAndReduce> reducing_;
  Work reducingWork_ = 0;
  Work charged_ = 0;
  std::size_t estimates_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
