#pragma once

#include <napi.h>

#include "graph/graph.h"

namespace replique::binding {

// The GraphHandle of lib/graph/native.ts. It owns the graph and reports its memory to V8.
Napi::Value wrapGraph(Napi::Env env, Graph graph);

// A copy, which keeps the storage alive whatever becomes of the handle.
Graph unwrapGraph(Napi::Value handle);

// The elements of a Uint32Array, checked to be vertices of the graph. Valid during the call only.
std::span<const Vertex> verticesOf(const Graph& graph, Napi::Value array);

}  // namespace replique::binding
