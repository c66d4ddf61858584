#include "binding/convert/graph_handle.h"

#include <memory>
#include <optional>
#include <vector>

#include "base/bits.h"
#include "binding/convert/values.h"
#include "binding/module.h"
#include "graph/cliques.h"
#include "graph/subgraphs.h"

namespace replique::binding {
namespace {

struct Handle {
  std::optional<Graph> graph;
  // Handles that share storage share its report, so it is counted once.
  std::shared_ptr<ExternalMemory> storage;
  std::shared_ptr<ExternalMemory> ownWeights;
};

Handle& liveHandle(Napi::Value value) {
  auto& handle = unwrap<Handle>(value);
  if (!handle.graph) throw Error(ErrorCode::InvalidArgument, "the graph has been disposed of");
  return handle;
}

const Graph& graphOf(Napi::Value value) { return *liveHandle(value).graph; }

Vertex vertexOf(const Graph& graph, Vertex v) {
  if (v >= graph.order()) throw Error(ErrorCode::InvalidArgument, "a vertex is out of range");
  return v;
}

Napi::Value describe(Napi::Env env, const Handle& handle) {
  constexpr const char* kLayouts[] = {"bit-matrix", "sparse", "sparse-complement"};
  const Graph& graph = *handle.graph;
  Napi::Object object = wrap(env, handle);
  object["order"] = graph.order();
  object["edgeCount"] = double(graph.edgeCount());
  object["density"] = graph.density();
  object["weighted"] = graph.weighted();
  object["layout"] = kLayouts[int(graph.layout())];
  object["bytes"] = double(graph.bytes());
  return object;
}

// Visits v's neighbours from `first` on, in ascending order. `row` is scratch space.
template <typename Visit>
void forNeighbours(const Graph& graph, Vertex v, Vertex first, std::vector<std::uint64_t>& row,
                   const Visit& visit) {
  if (graph.layout() == Layout::Sparse) {
    for (const Vertex u : graph.lists()[v]) {
      if (u >= first) visit(u);
    }
    return;
  }
  row.resize(ceilDiv(graph.order(), 64));
  graph.copyRow(v, row.data());
  for (std::size_t i = first / 64; i < row.size(); ++i) {
    forEachBit(row[i], i, [&](Vertex u) {
      if (u >= first) visit(u);
    });
  }
}

// lib/ allocates the arrays that the next three fill: V8 ends the process when an addon's
// allocation fails, but throws when a script's does.
template <typename T>
T* outputOf(Napi::Value value, std::uint64_t size) {
  const std::span<T> output = viewOf<T>(value);
  if (output.size() != size) throw Error(ErrorCode::Internal, "an output has the wrong length");
  return output.data();
}

Napi::Value copyEdges(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  auto* to = outputOf<Vertex>(info[1], 2 * graph.edgeCount());
  std::vector<std::uint64_t> row;
  for (Vertex v = 0; v < graph.order(); ++v) {
    forNeighbours(graph, v, v + 1, row, [&](Vertex u) {
      *to++ = v;
      *to++ = u;
    });
  }
  return {};
}
const Export kCopyEdges("copyEdges", copyEdges);

Napi::Value copyNeighbors(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  const Vertex v = vertexOf(graph, numberOf<Vertex>(info[1]));
  auto* to = outputOf<Vertex>(info[2], graph.degree(v));
  std::vector<std::uint64_t> row;
  forNeighbours(graph, v, 0, row, [&](Vertex u) { *to++ = u; });
  return {};
}
const Export kCopyNeighbors("copyNeighbors", copyNeighbors);

Napi::Value copyWeights(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  auto* to = outputOf<double>(info[1], graph.order());
  for (Vertex v = 0; v < graph.order(); ++v) to[v] = graph.weight(v);
  return {};
}
const Export kCopyWeights("copyWeights", copyWeights);

Napi::Value degree(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  return Napi::Number::New(info.Env(), graph.degree(vertexOf(graph, numberOf<Vertex>(info[1]))));
}
const Export kDegree("degree", degree);

Napi::Value hasEdge(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  return Napi::Boolean::New(info.Env(), graph.hasEdge(vertexOf(graph, numberOf<Vertex>(info[1])),
                                                      vertexOf(graph, numberOf<Vertex>(info[2]))));
}
const Export kHasEdge("hasEdge", hasEdge);

// The vertices are ascending. A list with a repeat is not a clique.
Napi::Value checkClique(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  const std::span<const Vertex> vertices = verticesOf(graph, info[1]);
  const bool distinct = std::adjacent_find(vertices.begin(), vertices.end()) == vertices.end();
  return Napi::Boolean::New(info.Env(), distinct && isClique(graph, vertices));
}
const Export kIsClique("isClique", checkClique);

Napi::Value share(const Napi::CallbackInfo& info) {
  return describe(info.Env(), liveHandle(info[0]));
}
const Export kShare("share", share);

Napi::Value complement(const Napi::CallbackInfo& info) {
  Handle handle = liveHandle(info[0]);
  handle.graph = handle.graph->complement();
  return describe(info.Env(), handle);
}
const Export kComplement("complement", complement);

// The vertices are distinct.
Napi::Value subgraph(const Napi::CallbackInfo& info) {
  const Graph& graph = graphOf(info[0]);
  return wrapGraph(info.Env(), subgraphInOrder(graph, verticesOf(graph, info[1]), Control()));
}
const Export kSubgraph("subgraph", subgraph);

Napi::Value withWeights(const Napi::CallbackInfo& info) {
  Handle handle = liveHandle(info[0]);
  const std::span<const double> weights = viewOf<double>(info[1]);
  handle.graph = handle.graph->withWeights(weights);
  handle.ownWeights = std::make_shared<ExternalMemory>(info.Env(), weights.size_bytes());
  return describe(info.Env(), handle);
}
const Export kWithWeights("withWeights", withWeights);

Napi::Value dispose(const Napi::CallbackInfo& info) {
  unwrap<Handle>(info[0]) = {};
  return {};
}
const Export kDispose("dispose", dispose);

}  // namespace

Napi::Value wrapGraph(Napi::Env env, Graph graph) {
  auto storage = std::make_shared<ExternalMemory>(env, graph.bytes());
  return describe(env, {std::move(graph), std::move(storage), nullptr});
}

Graph unwrapGraph(Napi::Value handle) { return graphOf(handle); }

std::span<const Vertex> verticesOf(const Graph& graph, Napi::Value array) {
  const std::span<const Vertex> vertices = viewOf<Vertex>(array);
  for (const Vertex v : vertices) vertexOf(graph, v);
  return vertices;
}

}  // namespace replique::binding
