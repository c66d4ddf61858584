// For the command, which meets cliques that no solve has finished: in a solution file, or on
// Ctrl-C.
#include "binding/graph_handle.h"
#include "binding/module.h"
#include "binding/values.h"
#include "graph/cliques.h"

namespace replique::binding {
namespace {

// greedyClique(graph, distinct vertices)
Napi::Value greedy(const Napi::CallbackInfo& info) {
  const Graph graph = unwrapGraph(info[0]);
  const auto preferred = viewOf<Vertex>(info[1]);
  if (std::any_of(preferred.begin(), preferred.end(),
                  [&](Vertex v) { return v >= graph.order(); })) {
    throw Error(ErrorCode::InvalidArgument, "vertices: expected vertices of the graph");
  }
  return typedArray<Vertex>(info.Env(), greedyClique(graph, preferred));
}
const Export kGreedyClique("greedyClique", greedy);

}  // namespace
}  // namespace replique::binding
