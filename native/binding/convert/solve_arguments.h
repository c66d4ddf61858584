#pragma once

#include <napi.h>

#include "graph/graph.h"
#include "solvers/params.h"

namespace replique::binding {

// Reads a NativeConstraints of lib/solve/constraints.ts, or undefined.
Constraints constraintsOf(const Graph& graph, Napi::Value value);

// The options that hold for any graph: SolveOptions in lib/solve/solve.ts. Every call that takes
// them has three other arguments first.
struct SolveOptions {
  explicit SolveOptions(const Napi::CallbackInfo& info);
  // The index of the first argument after these.
  static constexpr std::size_t kEnd = 9;
  // The graph without its weights, if they are to be ignored.
  Graph weighed(Graph graph) const;

  bool weighted;
  SolveParams params;
};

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
