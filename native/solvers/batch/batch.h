#pragma once

#include "solvers/batch/edge_batch.h"
#include "solvers/params.h"

namespace replique {

struct BatchParams {
  SolveParams solve;  // with no constraints, start or listener
  bool complemented = false;
  double timeLimitMs = Control::kNoLimit;  // for each graph
};

// In the order of the graphs. Clique i runs from vertices[offsets[i]] to vertices[offsets[i + 1]].
struct BatchResult {
  Buffer<Vertex> vertices;
  Buffer<std::uint32_t> offsets;
  Buffer<double> weights, upperBounds;
  Buffer<std::uint8_t> optimal;
};

// Gives every graph its first try, and only then solves those that are left, so that a hard graph
// holds up no easy one. One such graph has all the threads. Several have one each, side by side.
BatchResult solveBatch(const EdgeBatch& batch, const BatchParams& params, const Control& control);

}  // namespace replique
