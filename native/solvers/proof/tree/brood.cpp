#include "solvers/proof/tree/brood.h"

#include <algorithm>
#include <bit>

namespace replique {

// One by one, each child costs a step for each of its candidates and colours. Together they cost a
// few steps for each vertex of the graph, and a little for each pair, however many they are.
bool Broods::pay(const Subgraph& graph, const std::uint64_t* sets, std::uint32_t branches,
                 Weight childBudget) {
  constexpr std::size_t kStepsPerVertex = 4;
  constexpr std::size_t kPairsPerStep = 64;
  const std::size_t words = graph.words();
  if (branches < kStepsPerVertex || words > kMaxSiblingWords || graph.weighted()) return false;
  if (childBudget < 1 || childBudget > kMaxSiblingBudget) return false;

  // The child of one branch stands for all.
  std::size_t word = words - 1;
  while (sets[words + word] == 0) --word;
  const std::uint64_t* neighbours = graph.row(word * 64 + std::countr_zero(sets[words + word]));
  std::size_t candidates = 0;
  for (std::size_t i = 0; i < words; ++i) candidates += std::popcount(sets[i] & neighbours[i]);

  const std::size_t children = std::min<std::size_t>(branches, kMaxSiblings);
  const std::size_t apart = children * (candidates + std::size_t(childBudget));
  const std::size_t together = graph.order() * (kStepsPerVertex + graph.order() / kPairsPerStep);
  return together <= apart;
}

void Broods::evaluate(std::size_t depth, const Subgraph& graph, const SiblingQuery& query,
                      Workspace& workspace) {
  if (depth >= broods_.size()) broods_.resize(depth + 1);
  scratch_.resize(siblingScratchBytes(graph.words()));
  Brood& brood = broods_[depth];
  graph.kernels().branchSiblingsFor(graph.words())(
      graph.rows(), query, brood.sets, brood.branchings, workspace.data(), scratch_.data());
}

}  // namespace replique
