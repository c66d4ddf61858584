// For cliques that no solve has finished: in a solution file, in an option, or on Ctrl-C.
#include "graph/cliques.h"

#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

// greedyClique(graph, preferred, barred)
Napi::Value greedy(const Napi::CallbackInfo& info) {
  const Graph graph = unwrapGraph(info[0]);
  return typedArray<Vertex>(
      info.Env(), greedyClique(graph, verticesOf(graph, info[1]), verticesOf(graph, info[2])));
}
const Export kGreedyClique("greedyClique", greedy);

}  // namespace
}  // namespace replique::binding
