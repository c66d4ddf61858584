// Streams, counts and tables of cliques. lib/listing/native.ts describes the arguments.
#include <memory>
#include <optional>

#include "binding/convert/graph_handle.h"
#include "binding/convert/solve_arguments.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/module.h"
#include "solvers/listing/clique_stream.h"
#include "solvers/listing/top_cliques.h"

namespace replique::binding {
namespace {

// It is set up by its first job, and only one job uses it at a time.
struct PendingListing {
  PendingListing(Graph graph, ListingParams params)
      : graph(std::move(graph)), params(std::move(params)) {}

  Graph graph;
  ListingParams params;
  std::optional<CliqueStream> stream;
};
using ListingHandle = std::shared_ptr<PendingListing>;

Napi::Object objectOf(Napi::Env env, const CliqueBatch& batch) {
  Napi::Object object = Napi::Object::New(env);
  object["vertices"] = typedArray(env, batch.vertices.items());
  object["offsets"] = typedArray(env, batch.offsets.items());
  object["weights"] = typedArray(env, batch.weights.items());
  return object;
}

Napi::Value newListing(const Napi::CallbackInfo& info) {
  const Graph graph = unwrapGraph(info[0]);
  const auto options = info[1].As<Napi::Object>();
  ListingParams params;
  params.constraints = constraintsOf(graph, options.Get("constraints"));
  params.minSize = numberOf<std::uint32_t>(options.Get("minSize"));
  params.maxSize = numberOf<std::uint32_t>(options.Get("maxSize"));
  params.kind = flagOf(options.Get("all")) ? CliqueKind::All : CliqueKind::Maximal;
  params.heaviestOnly = flagOf(options.Get("heaviestOnly"));
  const Graph used = flagOf(options.Get("weighted")) ? graph : graph.withoutWeights();
  auto listing = std::make_shared<PendingListing>(used, std::move(params));
  return wrap(info.Env(), std::move(listing));
}
const Export kNewListing("newListing", newListing);

Napi::Value nextCliques(const Napi::CallbackInfo& info) {
  const auto advance = [listing = unwrap<ListingHandle>(info[1])](const Control& control) {
    auto& stream = listing->stream;
    if (!stream) stream.emplace(listing->graph, listing->params, Lister::Output::Cliques, control);
    return std::pair(listing, &stream->next(control));
  };
  return startJob(info, advance, [](Napi::Env env, const auto& outcome) -> Napi::Value {
    const auto& [listing, batch] = outcome;
    Napi::Object object = objectOf(env, *batch);
    object["last"] = listing->stream->finished();
    return object;
  });
}
const Export kNextCliques("nextCliques", nextCliques);

Napi::Value numbersOf(Napi::Env env, const std::vector<double>& numbers) {
  return typedArray<double>(env, numbers);
}

Napi::Value countCliques(const Napi::CallbackInfo& info) {
  const auto count = [listing = unwrap<ListingHandle>(info[1])](const Control& control) {
    CliqueStream stream(listing->graph, listing->params, Lister::Output::Counts, control);
    const std::vector<std::uint64_t> counts = stream.count(control);
    return std::vector<double>(counts.begin(), counts.end());
  };
  return startJob(info, count, numbersOf);
}
const Export kCountCliques("countCliques", countCliques);

// Each family was a step of the search, so no count of them is too large for a double.
Napi::Value countFamilies(const Napi::CallbackInfo& info) {
  const auto count = [listing = unwrap<ListingHandle>(info[1])](const Control& control) {
    CliqueStream stream(listing->graph, listing->params, Lister::Output::Counts, control);
    std::vector<double> triples;
    stream.countFamilies(control).forEach(
        [&](auto... numbers) { (triples.push_back(double(numbers)), ...); });
    return triples;
  };
  return startJob(info, count, numbersOf);
}
const Export kCountFamilies("countFamilies", countFamilies);

Napi::Value endListing(const Napi::CallbackInfo& info) {
  unwrap<ListingHandle>(info[0]).reset();
  return {};
}
const Export kEndListing("endListing", endListing);

Napi::Value findTopCliques(const Napi::CallbackInfo& info) {
  const auto count = numberOf<std::size_t>(info[SolveArguments::kEnd]);
  const auto find = [solve = SolveArguments(info), count](const Control& control) {
    return topCliques(solve.graph, count, solve.params, control);
  };
  return startJob(info, find, [](Napi::Env env, const TopResult& result) -> Napi::Value {
    const SolveResult& summary = result.summary;
    Napi::Object object = objectOf(env, result.cliques);
    object["stopReason"] = int(summary.stopReason);
    object["elapsedMs"] = summary.elapsedMs;
    object["foundAtMs"] = summary.foundAtMs;
    object["iterations"] = double(summary.iterations);
    object["products"] = double(summary.products);
    object["threads"] = summary.threads;
    return object;
  });
}
const Export kTopCliques("topCliques", findTopCliques);

}  // namespace
}  // namespace replique::binding
