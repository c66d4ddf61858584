#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "base/random.h"
#include "solvers/proof/record.h"
#include "solvers/proof/tree/brood.h"
#include "solvers/proof/tree/reindexer.h"
#include "solvers/proof/tree/source.h"

namespace replique {

// One depth-first search, on an explicit stack so that it can pause and give branches away.
class alignas(64) Lane {
 public:
  explicit Lane(const Source& source) : source_(source) {}

  // From now on it looks only for cliques heavier than `floor`.
  void raiseFloor(Weight floor) { floor_ = std::max(floor_, floor); }
  // The heaviest clique that it has found above its floor.
  const Record& found() const { return found_; }
  std::uint64_t work() const { return loader_.work; }
  std::uint64_t nodes() const { return nodes_; }
  // Whether it left out a task that was too large for the kernels.
  bool skipped() const { return skipped_; }

  bool busy() const { return depth_ > 0; }
  // These two need a lane that is not busy.
  void start(const Task& task, const Control& control);
  void startRoot(std::size_t index, const Control& control);
  // Searches until it is no longer busy, or work() has reached `limit`.
  void run(std::uint64_t limit, const Control& control);

  // The depth in the graph of the highest branch that it could give away.
  std::optional<std::size_t> spareDepth() const;
  Task giveAway();
  // Adds a task for each node that still has branches, the deepest first. It may follow an
  // interruption.
  void listOpen(std::vector<Task>& tasks) const;

  // Follows one random path below the node that it has just started, and returns to that node. The
  // mean of the results is the work of the node's whole search (Knuth, 1975).
  double probe(Random& random, const Control& control);
  void abandon() { depth_ = 0; }

 private:
  struct Frame {
    Weight weight;  // of the clique so far
    Weight floor;   // for which the branches were chosen
    const Subgraph* graph;
    std::size_t level;  // the graph's index
    std::size_t sets;   // where the candidates are, followed by the branches
    std::size_t cliqueSize;
    std::uint32_t branches = 0;
    bool together = false;    // whether its children are evaluated several at once
    std::uint32_t ahead = 0;  // the next children, which have been evaluated already
  };

  std::uint64_t* setsOf(const Frame& frame) { return sets_.data() + frame.sets; }
  Frame& frameAt(std::size_t depth, std::size_t setsEnd);
  std::size_t takeBranch(Frame& frame);
  void evaluateAhead(std::uint32_t count);
  void descend(const Control& control);
  std::uint32_t evaluate(Frame& frame, const std::uint64_t* left, const std::uint64_t* right);
  void setBranches(Frame& frame, const Branching& branching);
  void reindex(Frame& frame, const Control& control);
  void record(const Frame& frame);

  const Source& source_;
  const bool keepOrder_ = source_.keepsOrder();
  Loader loader_;
  Reindexer reindexer_;
  Broods broods_;
  std::deque<Subgraph> levels_;
  Stack<Frame> frames_;
  Stack<std::uint64_t> sets_;
  Stack<Vertex> clique_;
  std::size_t depth_ = 0;
  Weight floor_ = 0;
  Record found_;
  Task root_;
  std::uint64_t nodes_ = 0;
  bool skipped_ = false;
};

}  // namespace replique
