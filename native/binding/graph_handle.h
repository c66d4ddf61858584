#pragma once

#include <napi.h>

#include "graph/graph.h"

namespace replique::binding {

// The GraphHandle of lib/graph/native.ts. It owns the graph and reports its memory to V8.
Napi::Value wrapGraph(Napi::Env env, Graph graph);

// A copy, which keeps the storage alive whatever becomes of the handle.
Graph unwrapGraph(Napi::Value handle);

}  // namespace replique::binding
