// Graphs by a rule: a predicate, groups, vectors or strings. lib/graph/builders/native.ts describes
// the arguments.
#include <memory>

#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/staging.h"
#include "binding/module.h"
#include "graph/builder.h"
#include "graph/group_graph.h"
#include "graph/pairs/string_graph.h"
#include "graph/pairs/vector_graph.h"
#include "graph/room.h"

namespace replique::binding {
namespace {

Vertex orderOf(Napi::Value value) { return checkedOrder(numberOf<std::uint64_t>(value)); }

// A builder that takes several calls. One job uses it at a time, and shares it, since an aborted
// job may go on for a moment after lib/ has dropped the builder.
template <typename Builder>
using Shared = std::shared_ptr<Builder>;

template <typename Builder>
Napi::Value finish(const Napi::CallbackInfo& info) {
  const auto work = [builder = std::move(unwrap<Shared<Builder>>(info[1]))](
                        const Control& control) { return std::move(*builder).finish(control); };
  return startJob(info, work, wrapGraph);
}

template <typename Builder>
Napi::Value drop(const Napi::CallbackInfo& info) {
  unwrap<Shared<Builder>>(info[0]).reset();
  return {};
}

Napi::Value fitsAsMatrix(const Napi::CallbackInfo& info) {
  return Napi::Boolean::New(info.Env(), memoryFits(BitMatrix::bytesFor(orderOf(info[0]))));
}
const Export kFitsAsMatrix("fitsAsMatrix", fitsAsMatrix);

Napi::Value requireRoom(const Napi::CallbackInfo& info) {
  requireRoomForGraph(orderOf(info[0]), numberOf(info[1]), numberOf(info[2]));
  return {};
}
const Export kRequireRoom("requireRoom", requireRoom);

Napi::Value newPairs(const Napi::CallbackInfo& info) {
  return wrap(info.Env(), std::make_shared<PairCollector>(orderOf(info[0])));
}
const Export kNewPairs("newPairs", newPairs);

Napi::Value addPairs(const Napi::CallbackInfo& info) {
  PairCollector& collector = *unwrap<Shared<PairCollector>>(info[0]);
  const PairBlock block{{numberOf<Vertex>(info[1]), numberOf<Vertex>(info[2])},
                        {numberOf<Vertex>(info[3]), numberOf<Vertex>(info[4])}};
  const auto bits = viewOf<std::uint32_t>(info[5]);
  if (bits.size() < block.words() || block.rows.size() > PairBlock::kRows ||
      std::max(block.rows.end, block.columns.end) > collector.order()) {
    throw Error(ErrorCode::Internal, "a block does not fit its graph");
  }
  collector.add(block, bits.first(block.words()));
  return {};
}
const Export kAddPairs("addPairs", addPairs);
const Export kFinishPairs("finishPairs", finish<PairCollector>);
const Export kDropPairs("dropPairs", drop<PairCollector>);

Napi::Value newVectors(const Napi::CallbackInfo& info) {
  const VectorRule rule{flagOf(info[2]) ? VectorMetric::Cosine : VectorMetric::Euclidean,
                        numberOf<std::size_t>(info[1]), numberOf(info[3]), numberOf(info[4])};
  return wrap(info.Env(), std::make_shared<VectorGraphBuilder>(orderOf(info[0]), rule));
}
const Export kNewVectors("newVectors", newVectors);

VectorValues valuesOf(const Napi::CallbackInfo& info) {
  return {numberOf<Vertex>(info[2]), flagOf(info[3]), takeBytes(info[4])};
}

Napi::Value holdVectors(const Napi::CallbackInfo& info) {
  auto work = [builder = unwrap<Shared<VectorGraphBuilder>>(info[1]),
               values = valuesOf(info)](const Control& control) mutable {
    builder->hold(std::move(values), control);
    return true;
  };
  return startJob(info, std::move(work), [](Napi::Env env, bool) { return env.Undefined(); });
}
const Export kHoldVectors("holdVectors", holdVectors);

Napi::Value compareVectors(const Napi::CallbackInfo& info) {
  auto work = [builder = unwrap<Shared<VectorGraphBuilder>>(info[1]),
               values = valuesOf(info)](const Control& control) mutable {
    return builder->compare(std::move(values), control);
  };
  return startJob(info, std::move(work), wrapStaged);
}
const Export kCompareVectors("compareVectors", compareVectors);

Napi::Value releaseVectors(const Napi::CallbackInfo& info) {
  unwrap<Shared<VectorGraphBuilder>>(info[0])->release();
  return {};
}
const Export kReleaseVectors("releaseVectors", releaseVectors);
const Export kFinishVectors("finishVectors", finish<VectorGraphBuilder>);
const Export kDropVectors("dropVectors", drop<VectorGraphBuilder>);

Napi::Value joinStrings(const Napi::CallbackInfo& info) {
  const StringRule rule{flagOf(info[3]) ? StringMetric::Edit : StringMetric::Hamming,
                        numberOf(info[4]), numberOf(info[5])};
  auto work = [codePoints = takeBytes(info[1]), offsets = takeBytes(info[2]),
               rule](const Control& control) {
    return stringGraph(viewAs<std::uint32_t>(codePoints), viewAs<std::uint32_t>(offsets), rule,
                       control);
  };
  return startJob(info, std::move(work), wrapGraph);
}
const Export kJoinStrings("joinStrings", joinStrings);

Napi::Value joinGroups(const Napi::CallbackInfo& info) {
  auto work = [order = orderOf(info[1]), members = takeBytes(info[2])](const Control& control) {
    return groupGraph(order, viewAs<Vertex>(members), control);
  };
  return startJob(info, std::move(work), wrapGraph);
}
const Export kJoinGroups("joinGroups", joinGroups);

}  // namespace
}  // namespace replique::binding
