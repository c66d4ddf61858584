#pragma once

#include "solvers/subgraph.h"

namespace replique {

// The children that a lane's nodes have evaluated ahead of their turn, several at once. Each depth
// of the lane has its own.
class Broods {
 public:
  // Whether that is quicker for a node, whose `sets` are its candidates and then its branches.
  static bool pay(const Subgraph& graph, const std::uint64_t* sets, std::uint32_t branches,
                  Weight childBudget);

  void evaluate(std::size_t depth, const Subgraph& graph, const SiblingQuery& query,
                Workspace& workspace);

  // Children are numbered in the order of their vertices.
  const Branching& branching(std::size_t depth, std::size_t child) const {
    return broods_[depth].branchings[child];
  }
  const std::uint64_t* sets(std::size_t depth, std::size_t child, std::size_t words) const {
    return broods_[depth].sets + child * 2 * words;
  }

 private:
  struct Brood {
    Branching branchings[kMaxSiblings];
    std::uint64_t sets[kMaxSiblings * 2 * kMaxSiblingWords];
  };

  Stack<Brood> broods_;
  Stack<std::uint8_t> scratch_;
};

}  // namespace replique
