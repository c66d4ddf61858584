#pragma once

#include <deque>
#include <memory>

#include "reductions/independent_set_rules.h"
#include "reductions/kernel.h"
#include "solvers/proof/piece.h"
#include "solvers/small/small_search.h"

namespace replique {

// The search for problems with few conflicts (Akiba and Iwata, 2016). A node leaves a vertex out or
// takes it, applies the rules again, and solves the components that remain one after another. Each
// node has a copy of its problem, so nothing need be undone.
class BranchAndReduce {
 public:
  // Starts on a problem, of which it keeps a copy, and looks for sets heavier than `floor`. Returns
  // the work.
  Work start(ConflictView problem, Weight floor, const Control& control);
  void raiseFloor(Weight floor);
  // Returns the work that it really took.
  Work advance(Work work, const Control& control);

  bool finished() const { return path_.empty(); }
  // Once finished: a heaviest set, ascending, or nothing if none is above the floor.
  const std::optional<Record>& found() const { return found_; }
  // A guess at the part of the tree that it has searched.
  double progress() const;
  // Their estimates add up to `work`. Nothing before its first step. It may follow an interruption.
  std::optional<Pieces> openPieces(double work) const;
  // Of the copies along its path.
  std::uint64_t bytes() const { return path_.empty() ? 0 : path_.back().bytesSoFar; }
  std::uint64_t nodes() const { return nodes_; }

 private:
  enum class Stage : std::uint8_t { Unopened, LeftOut, Taken };

  // A component of a node's problem.
  struct Part {
    ConflictProblem problem;
    std::vector<Vertex> names;  // in the node's kernel
    Weight bound = 0;
  };

  struct Node {
    Kernel kernel;
    Weight floor;
    std::vector<Part> parts;  // those that are left, with the current one last
    Record solved;            // the best of the others, in the kernel
    Weight laterBounds = 0;   // of those after the current one
    // Of the current part.
    Stage stage = Stage::Unopened;
    Vertex branch = 0;
    Record best{{}, -1};
    std::uint64_t bytesSoFar = 0;  // with those of the nodes above

    // What the current part must beat for the node to beat its floor.
    Weight needed() const { return floor - kernel.offset - solved.weight - laterBounds; }
    Weight floorBelow() const { return std::max(needed(), best.weight); }
  };

  void enter(Reducer&& reducer, Weight floor, Rules rules);
  void step(Pacer& pacer);
  bool settlesAtOnce(Node& node);
  void closePart(Node& node);
  void leave(bool succeeded);
  Work workOf(const Pacer& pacer, Work smallBefore) const;
  std::size_t listedDepth() const;
  static void listBranches(const Node& node, double work, Pieces& pieces);

  std::deque<Node> path_;
  std::size_t steady_ = 0;  // the nodes that the last step found; one that it adds may be half made
  std::unique_ptr<SmallSearch> small_;
  Work smallWork_ = 0;
  std::optional<Record> found_;
  std::uint64_t nodes_ = 0;
};

}  // namespace replique
