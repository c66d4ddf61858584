#include "formats/packed.h"

#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/staging.h"
#include "binding/module.h"

namespace replique::binding {
namespace {

Napi::Value packGraph(const Napi::CallbackInfo& info) {
  return startJob(
      info,
      [graph = unwrapGraph(info[1]), maxBytes = numberOf<std::uint64_t>(info[2])](
          const Control& control) { return formats::packGraph(graph, maxBytes, control); },
      wrapStaged);
}
const Export kPackGraph("packGraph", packGraph);

Napi::Value unpackGraph(const Napi::CallbackInfo& info) {
  return startJob(
      info,
      [bytes = takeBytes(info[1])](const Control& control) {
        return formats::unpackGraph(bytes, control);
      },
      wrapGraph);
}
const Export kUnpackGraph("unpackGraph", unpackGraph);

}  // namespace
}  // namespace replique::binding
