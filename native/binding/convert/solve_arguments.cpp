#include "binding/convert/solve_arguments.h"

#include "binding/convert/dynamics_options.h"
#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"

namespace replique::binding {
namespace {

PaperParams paperParamsOf(Napi::Object options) {
  PaperParams params;
  params.dynamics = dynamicsOf(options.Get("dynamics"));
  params.finalAlpha = optionalNumber(options.Get("finalAlpha")).value_or(params.finalAlpha);
  params.perturbation = optionalNumber(options.Get("perturbation"));
  if (const Napi::Value start = options.Get("start"); !start.IsUndefined()) {
    const auto shares = viewOf<double>(start);
    params.start.assign(shares.begin(), shares.end());
  }
  params.restarts = optionalNumber<unsigned>(options.Get("restarts")).value_or(params.restarts);
  if (flagOf(options.Get("literal"))) params.schedule = Schedule::Literal;
  params.levels = optionalNumber<unsigned>(options.Get("levels"));
  params.delta = optionalNumber(options.Get("delta")).value_or(params.delta);
  params.cliqueSizeEstimate = optionalNumber<Vertex>(options.Get("cliqueSizeEstimate"));
  return params;
}

std::vector<Vertex> listOf(const Graph& graph, Napi::Value constraints, const char* name) {
  if (constraints.IsUndefined()) return {};
  const auto vertices = verticesOf(graph, constraints.As<Napi::Object>().Get(name));
  return {vertices.begin(), vertices.end()};
}

}  // namespace

Constraints constraintsOf(const Graph& graph, Napi::Value value) {
  return {listOf(graph, value, "containing"), listOf(graph, value, "excluding")};
}

SolveOptions::SolveOptions(const Napi::CallbackInfo& info) : weighted(flagOf(info[3], true)) {
  params.method = Method(numberOf<int>(info[4]));
  params.seed = optionalNumber<std::uint64_t>(info[5]).value_or(params.seed);
  params.target = optionalNumber(info[6]);
  params.portfolio.useDynamics = flagOf(info[7], params.portfolio.useDynamics);
  if (!info[8].IsUndefined()) params.paper = paperParamsOf(info[8].As<Napi::Object>());
}

Graph SolveOptions::weighed(Graph graph) const {
  if (graph.weighted() && !weighted) return graph.withoutWeights();
  return graph;
}

SolveArguments::SolveArguments(const Napi::CallbackInfo& info) : graph(unwrapGraph(info[1])) {
  if (flagOf(info[2])) graph = graph.complement();
  SolveOptions options(info);
  graph = options.weighed(std::move(graph));
  params = std::move(options.params);
  if (info[9].IsUndefined()) return;
  params.constraints = constraintsOf(graph, info[9]);
  params.initial = listOf(graph, info[9], "initial");
}

}  // namespace replique::binding
