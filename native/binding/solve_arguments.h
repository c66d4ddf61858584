#pragma once

#include <napi.h>

#include "graph/graph.h"
#include "solvers/params.h"

namespace replique::binding {

// Reads a NativeConstraints of lib/solve/constraints.ts, or undefined.
Constraints constraintsOf(const Graph& graph, Napi::Value value);

// What follows the ticket in a call of solve or topCliques: SolveArguments in lib/solve/solve.ts.
// They come one by one because reading a property by name takes as long as several of them.
struct SolveArguments {
  explicit SolveArguments(const Napi::CallbackInfo& info);
  // The index of the first argument after these.
  static constexpr std::size_t kEnd = 10;

  Graph graph;
  SolveParams params;
};

}  // namespace replique::binding
