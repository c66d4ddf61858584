#pragma once

#include <memory>

#include "solvers/proof/prover.h"

// The parts of a proof as strategies. The tree that looks shortest claims 1, and the others are
// measured against that. The prover must outlive them.
namespace replique {

// Splits a nearly complete graph into components, and bounds each by a clique cover.
std::unique_ptr<Strategy> coverStrategy(Prover& prover);
// Searches the tree that looks shortest.
std::unique_ptr<Strategy> treeStrategy(Prover& prover);
// Estimates the trees' sizes, which chooses among them and tells the budget how far there is to go.
std::unique_ptr<Strategy> estimateStrategy(Prover& prover);
// Looks for a colouring with a lower bound.
std::unique_ptr<Strategy> colouringStrategy(Prover& prover);
// Searches another tree a little, as no estimate foresees a lucky find.
std::unique_ptr<Strategy> secondTreeStrategy(Prover& prover);
// Lowers the bound step by step.
std::unique_ptr<Strategy> descentStrategy(Prover& prover);
// Adds trees that take one branch for each orbit.
std::unique_ptr<Strategy> orbitalSplitStrategy(Prover& prover);
// Bounds by the exact optima of blocks.
std::unique_ptr<Strategy> blockStrategy(Prover& prover);
// The search that applies the rules again at each node.
std::unique_ptr<Strategy> branchAndReduceStrategy(Prover& prover);

}  // namespace replique
