// Graphs from arrays and from the generators.
#include <memory>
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
  // Has the earlier slices of a long input, as bits if they are many. A job that adds to it shares
  // it, since an aborted job may outlast the draft.
  std::shared_ptr<GraphBuilder> absorbed;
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

void absorb(GraphBuilder& builder, std::vector<Buffer<Vertex>> slices, const Control& control) {
  for (Buffer<Vertex>& slice : slices) {
    control.checkpoint();
    builder.addEdges(slice);
    slice = {};
  }
}

Graph unweighted(Draft& draft, const Control& control) {
  if (draft.matrix) {
    requireSymmetry(*draft.matrix, control);
    return Graph::fromBits(std::move(*draft.matrix), control);
  }
  GraphBuilder builder = draft.absorbed ? std::move(*draft.absorbed) : GraphBuilder(draft.order);
  absorb(builder, std::move(draft.slices), control);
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
  const std::span<const Vertex> ends = viewOf<Vertex>(info[1]);
  if (ends.size() % 2 ||
      std::any_of(ends.begin(), ends.end(), [&](Vertex v) { return v >= draft.order; })) {
    throw Error(ErrorCode::InvalidArgument, "edges: expected pairs of vertices of the graph");
  }
  if (draft.absorbed && draft.absorbed->holdsBits()) {
    draft.absorbed->addEdges(ends);
  } else {
    draft.slices.push_back(copyOf<Vertex>(info[1]));
  }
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

// Whether its slices should now be absorbed, lest a dense graph pile up as pairs.
Napi::Value isDraftFull(const Napi::CallbackInfo& info) {
  constexpr std::size_t kFullBytes = std::size_t{16} << 20;
  std::size_t bytes = 0;
  for (const Buffer<Vertex>& slice : unwrap<Draft>(info[0]).slices) bytes += slice.bytes();
  return Napi::Boolean::New(info.Env(),
                            bytes >= std::min(kFullBytes, std::size_t(memoryBudget() / 8)));
}
const Export kIsDraftFull("isDraftFull", isDraftFull);

// Takes the draft's slices, and returns the work of absorbing them.
auto absorptionOf(Draft& draft) {
  if (!draft.absorbed) draft.absorbed = std::make_shared<GraphBuilder>(draft.order);
  return [builder = draft.absorbed,
          slices = std::exchange(draft.slices, {})](const Control& control) mutable {
    absorb(*builder, std::move(slices), control);
    return true;
  };
}

Napi::Value absorbNow(const Napi::CallbackInfo& info) {
  absorptionOf(unwrap<Draft>(info[0]))(Control());
  return {};
}
const Export kAbsorbNow("absorbNow", absorbNow);

Napi::Value absorbLater(const Napi::CallbackInfo& info) {
  return startJob(info, absorptionOf(unwrap<Draft>(info[1])),
                  [](Napi::Env env, bool) { return env.Undefined(); });
}
const Export kAbsorbLater("absorbLater", absorbLater);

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
