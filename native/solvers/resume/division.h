#pragma once

#include "graph/graph.h"
#include "solvers/resume/checkpoint.h"

namespace replique {

// Up to `count` shares of about equal work, which between them say what the checkpoint says. There
// may be only one, if its pieces cannot be parted yet.
std::vector<Checkpoint> divideCheckpoint(const Graph& graph, Checkpoint checkpoint,
                                         std::size_t count, const Control& control);

}  // namespace replique
