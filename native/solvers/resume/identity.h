#pragma once

#include <cstdint>

#include "graph/graph.h"
#include "reductions/restriction.h"

namespace replique {

// What the caller asked for. The values are stored in checkpoints.
enum class Question : std::uint8_t { Clique, IndependentSet, VertexCover };

// Tells one problem from another, whatever the graph's layout. docs/checkpoints.md defines the
// digests, and they must never change.
struct Identity {
  Question question;
  Vertex order;
  std::uint64_t edges;
  std::uint64_t weights;
  std::uint64_t constraints;
};

// The graph and the constraints are those of the clique that is sought, whatever the question.
Identity identify(Question question, const Graph& graph, const Constraints& constraints,
                  const Control& control);

}  // namespace replique
