// The open pieces of branch and reduce.
#include <algorithm>
#include <cmath>

#include "solvers/proof/lifted_pieces.h"
#include "solvers/proof/reduce/branch_and_reduce.h"

namespace replique {

// How many nodes of the path are listed. The last of them counts as not yet begun.
std::size_t BranchAndReduce::listedDepth() const {
  std::uint64_t vertices = 0;  // that the lift of a piece from this depth passes
  std::uint64_t work = 0;
  const std::size_t steady = std::min(steady_, path_.size());
  for (std::size_t depth = 0; depth < steady; ++depth) {
    vertices += path_[depth].kernel.lastOrder;
    work += vertices;
    // Each piece from below would repeat the node's other parts, which are no smaller.
    const bool hasOtherParts = depth > 0 && path_[depth].parts.size() > 1;
    if (hasOtherParts || work > kMostListed) return depth + 1;
  }
  return steady;
}

// Adds what the current part has left beside the branch that is being searched.
void BranchAndReduce::listBranches(const Node& node, double work, Pieces& pieces) {
  if (node.best.weight >= 0) pieces.insert(pieces.begin(), pieceOf(node.best.clique));
  if (node.stage != Stage::LeftOut) return;
  const AdjacencyLists& conflicts = node.parts.back().problem.lists;
  Piece& taken = pieces.emplace_back(wholePiece(conflicts.order()));
  std::vector<bool> isOut(conflicts.order());
  isOut[node.branch] = true;
  for (const Vertex v : conflicts[node.branch]) isOut[v] = true;
  std::erase_if(taken.candidates, [&](Vertex v) { return isOut[v]; });
  taken.clique = {node.branch};
  taken.work = work;
}

// It goes up the path, and at each node lifts all that it has to the problem above.
std::optional<Pieces> BranchAndReduce::openPieces(double work) const {
  const std::size_t listed = listedDepth();
  if (listed == 0) return std::nullopt;
  // As in progress(), each branch is taken to be half of its node.
  const double whole = work / std::max(1e-9, 1 - progress());
  const auto workAt = [&](std::size_t depth) {
    return std::isinf(whole) ? whole : std::ldexp(whole, -int(depth));
  };

  Pieces pieces;
  for (std::size_t depth = listed; depth-- > 0;) {
    const Node& node = path_[depth];
    const bool isLast = depth + 1 == listed;
    Piece others{.clique = node.solved.clique, .candidates = {}, .work = workAt(depth)};
    for (const Part& part : node.parts) {
      if (!isLast && &part == &node.parts.back()) break;
      others.candidates.insert(others.candidates.end(), part.names.begin(), part.names.end());
    }
    if (isLast) {
      pieces.push_back(std::move(others));
    } else {
      listBranches(node, workAt(depth + 1), pieces);
      rename(pieces, node.parts.back().names);
      surround(pieces, others);
    }
    liftPieces(pieces, node.kernel);
  }
  return pieces;
}

}  // namespace replique
