#include "formats/packed.h"

#include "binding/graph_handle.h"
#include "binding/job.h"
#include "binding/module.h"
#include "binding/values.h"

namespace replique::binding {
namespace {

// lib/bullmq moves these bytes across a slice at a time, between turns of the event loop.
struct Packed {
  Buffer<std::uint8_t> bytes;
};

Napi::Value wrapPacked(Napi::Env env, Buffer<std::uint8_t> bytes) {
  const auto length = double(bytes.size());
  Napi::Object object = wrap(env, Packed{std::move(bytes)});
  object["length"] = length;
  return object;
}

Napi::Value packGraph(const Napi::CallbackInfo& info) {
  return startJob(
      info,
      [graph = unwrapGraph(info[1]), maxBytes = numberOf<std::uint64_t>(info[2])](
          const Control& control) { return formats::packGraph(graph, maxBytes, control); },
      wrapPacked);
}
const Export kPackGraph("packGraph", packGraph);

Napi::Value unpackGraph(const Napi::CallbackInfo& info) {
  return startJob(
      info,
      [bytes = std::move(unwrap<Packed>(info[1]).bytes)](const Control& control) {
        return formats::unpackGraph(bytes, control);
      },
      wrapGraph);
}
const Export kUnpackGraph("unpackGraph", unpackGraph);

Napi::Value newPacked(const Napi::CallbackInfo& info) {
  return wrapPacked(info.Env(), Buffer<std::uint8_t>(numberOf<std::size_t>(info[0])));
}
const Export kNewPacked("newPacked", newPacked);

// (packed, offset, slice, inwards)
Napi::Value copyPacked(const Napi::CallbackInfo& info) {
  Buffer<std::uint8_t>& bytes = unwrap<Packed>(info[0]).bytes;
  const auto offset = numberOf<std::size_t>(info[1]);
  const std::span<std::uint8_t> slice = viewOf<std::uint8_t>(info[2]);
  if (offset > bytes.size() || slice.size() > bytes.size() - offset) {
    throw Error(ErrorCode::Internal, "a slice lies outside the packed graph");
  }
  if (flagOf(info[3])) {
    std::copy(slice.begin(), slice.end(), bytes.data() + offset);
  } else {
    std::copy_n(bytes.data() + offset, slice.size(), slice.begin());
  }
  return {};
}
const Export kCopyPacked("copyPacked", copyPacked);

Napi::Value dropPacked(const Napi::CallbackInfo& info) {
  unwrap<Packed>(info[0]) = {};
  return {};
}
const Export kDropPacked("dropPacked", dropPacked);

}  // namespace
}  // namespace replique::binding
