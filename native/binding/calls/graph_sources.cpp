// Graphs from arrays and from the generators.
#include <optional>
#include <string>
#include <vector>

#include "base/bits.h"
#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/module.h"
#include "graph/builder.h"
#include "graph/generators.h"

namespace replique::binding {
namespace {

// A copy of the user's arrays, taken a slice at a time so that the event loop can turn between
// slices. It holds either pairs or the rows of an adjacency matrix.
struct Draft {
  Vertex order = 0;
  std::vector<Buffer<Vertex>> slices;
  std::optional<BitMatrix> matrix;
  std::optional<Buffer<double>> weights;
};

void requireSymmetry(const BitMatrix& matrix, const Control& control) {
  for (Vertex u = 0; u < matrix.order(); ++u) {
    control.checkpoint();
    for (std::size_t i = 0; i < matrix.rowWords(); ++i) {
      forEachBit(matrix.word(u, i), i, [&](Vertex v) {
        if (matrix.test(v, u)) return;
        const std::string row = std::string("[").append(std::to_string(u)).append("]");
        const std::string column = std::string("[").append(std::to_string(v)).append("]");
        throw Error(ErrorCode::InvalidArgument,
                    std::string("matrix: expected a symmetric matrix, got an edge at ")
                        .append(row + column)
                        .append(" and none at ")
                        .append(column + row));
      });
    }
  }
}

Graph unweighted(Draft& draft, const Control& control) {
  if (draft.matrix) {
    requireSymmetry(*draft.matrix, control);
    return Graph::fromBits(std::move(*draft.matrix), control);
  }
  GraphBuilder builder(draft.order);
  for (Buffer<Vertex>& slice : draft.slices) {
    control.checkpoint();
    builder.addEdges(slice);
    slice = {};
  }
  return std::move(builder).finish(control);
}

Graph build(Draft draft, const Control& control) {
  const Graph graph = unweighted(draft, control);
  return draft.weights ? graph.withWeights(*draft.weights) : graph;
}

// newDraft(order, asMatrix, weights?)
Napi::Value newDraft(const Napi::CallbackInfo& info) {
  Draft draft;
  draft.order = checkedOrder(numberOf<std::uint64_t>(info[0]));
  if (flagOf(info[1])) draft.matrix.emplace(draft.order);
  if (!info[2].IsUndefined()) draft.weights = copyOf<double>(info[2]);
  return wrap(info.Env(), std::move(draft));
}
const Export kNewDraft("newDraft", newDraft);

Napi::Value draftEdges(const Napi::CallbackInfo& info) {
  auto& draft = unwrap<Draft>(info[0]);
  Buffer<Vertex> ends = copyOf<Vertex>(info[1]);
  if (ends.size() % 2 ||
      std::any_of(ends.begin(), ends.end(), [&](Vertex v) { return v >= draft.order; })) {
    throw Error(ErrorCode::InvalidArgument, "edges: expected pairs of vertices of the graph");
  }
  draft.slices.push_back(std::move(ends));
  return {};
}
const Export kDraftEdges("draftEdges", draftEdges);

// draftRow(draft, row, bits): the row's diagonal and padding bits are clear.
Napi::Value draftRow(const Napi::CallbackInfo& info) {
  auto& draft = unwrap<Draft>(info[0]);
  const auto row = numberOf<Vertex>(info[1]);
  const auto words = viewOf<std::uint32_t>(info[2]);
  if (!draft.matrix || row >= draft.order || words.size() != ceilDiv(draft.order, 32)) {
    throw Error(ErrorCode::Internal, "a row does not fit its matrix");
  }
  for (std::size_t i = 0; i < words.size(); ++i) draft.matrix->word(row, i) = words[i];
  return {};
}
const Export kDraftRow("draftRow", draftRow);

Draft takeDraft(Napi::Value value) { return std::exchange(unwrap<Draft>(value), {}); }

Napi::Value dropDraft(const Napi::CallbackInfo& info) {
  takeDraft(info[0]);
  return {};
}
const Export kDropDraft("dropDraft", dropDraft);

Napi::Value buildNow(const Napi::CallbackInfo& info) {
  return wrapGraph(info.Env(), build(takeDraft(info[0]), Control()));
}
const Export kBuildNow("buildNow", buildNow);

// buildFromEnds(order, ends, weights?), which spares a short list its draft.
Napi::Value buildFromEnds(const Napi::CallbackInfo& info) {
  const Vertex order = checkedOrder(numberOf<std::uint64_t>(info[0]));
  Graph graph = graphFromEdges(order, viewOf<Vertex>(info[1]), Control());
  if (!info[2].IsUndefined()) graph = graph.withWeights(viewOf<double>(info[2]));
  return wrapGraph(info.Env(), std::move(graph));
}
const Export kBuildFromEnds("buildFromEnds", buildFromEnds);

Napi::Value buildLater(const Napi::CallbackInfo& info) {
  auto work = [draft = takeDraft(info[1])](const Control& control) mutable {
    return build(std::move(draft), control);
  };
  return startJob(info, std::move(work), wrapGraph);
}
const Export kBuildLater("buildLater", buildLater);

template <typename Generator, typename... Arguments>
Napi::Value generate(const Napi::CallbackInfo& info, Generator generator, Arguments... arguments) {
  return startJob(
      info, [=](const Control& control) { return generator(arguments..., control); }, wrapGraph);
}

Napi::Value hamming(const Napi::CallbackInfo& info) {
  return generate(info, hammingGraph, numberOf<unsigned>(info[1]), numberOf<unsigned>(info[2]));
}
const Export kHamming("hamming", hamming);

Napi::Value johnson(const Napi::CallbackInfo& info) {
  return generate(info, johnsonGraph, numberOf<unsigned>(info[1]), numberOf<unsigned>(info[2]),
                  numberOf<unsigned>(info[3]));
}
const Export kJohnson("johnson", johnson);

Napi::Value keller(const Napi::CallbackInfo& info) {
  return generate(info, kellerGraph, numberOf<unsigned>(info[1]));
}
const Export kKeller("keller", keller);

Napi::Value random(const Napi::CallbackInfo& info) {
  const Vertex order = checkedOrder(numberOf<std::uint64_t>(info[1]));
  return generate(info, randomGraph, order, numberOf(info[2]), numberOf<std::uint64_t>(info[3]),
                  numberOf<Vertex>(info[4]));
}
const Export kRandom("random", random);

}  // namespace
}  // namespace replique::binding
