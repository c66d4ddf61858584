// Reading graph files. lib/io/native.ts describes the arguments.
#include <memory>
#include <optional>

#include "binding/convert/graph_files.h"
#include "binding/convert/graph_handle.h"
#include "binding/convert/open_input.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/jobs/staging.h"
#include "binding/module.h"
#include "graph/subgraphs.h"

namespace replique::binding {
namespace {

// Either the one graph, which saves most files a second job, or the input to go on with.
struct Opened {
  std::string_view format;
  std::optional<GraphFile> file;
  InputHandle input;
};

Napi::Value openedValue(Napi::Env env, Opened opened) {
  Napi::Object value = Napi::Object::New(env);
  value["format"] = std::string(opened.format);
  if (opened.file) {
    value["file"] = fileValue(env, std::move(*opened.file));
  } else {
    value["input"] = wrap(env, std::move(opened.input));
  }
  return value;
}

Napi::Value openInput(const Napi::CallbackInfo& info) {
  auto input = std::make_shared<OpenInput>();
  const bool inMemory = info[1].IsObject();
  if (inMemory) input->content = takeBytes(info[1]);
  const auto path = inMemory ? std::nullopt : optionalText(info[1]);
  const auto purpose = Reader::Purpose(numberOf<int>(info[3]));
  auto open = [input, inMemory, path, purpose,
               options = readOptionsOf(info[2])](const Control& control) {
    const auto content = viewAs<char>(input->content);
    auto source = inMemory ? formats::memorySource({content.data(), content.size()})
                           : formats::fileSource(path);
    Reader& reader = input->reader.emplace(std::move(source), options, purpose, control);
    const formats::Format* format = reader.format();
    if (purpose == Reader::Purpose::Graph && format->read)
      return Opened{format->name, reader.graph(control), nullptr};
    return Opened{format ? format->name : "", std::nullopt, input};
  };
  return startJob(info, std::move(open), openedValue);
}
const Export kOpenInput("openInput", openInput);

// A few bytes of another format, or of gzip, may stand for a huge graph. So those are left to the
// pool, which also reports any fault.
Napi::Value readJsonNow(const Napi::CallbackInfo& info) {
  constexpr double kLimitMs = 1;
  const std::span<const std::uint8_t> bytes = viewOf<std::uint8_t>(info[0]);
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos || (text[start] != '{' && text[start] != '[')) return {};
  Control control;
  control.start(kLimitMs);
  try {
    Reader reader(formats::memorySource(text), readOptionsOf(info[1]), Reader::Purpose::Graph,
                  control);
    if (reader.format()->name != "json") return {};
    return fileValue(info.Env(), reader.graph(control));
  } catch (const Error&) {
    return {};
  } catch (const Interrupted&) {
    return {};
  }
}
const Export kReadJsonNow("readJsonNow", readJsonNow);

Napi::Value someGraphs(const Napi::CallbackInfo& info) {
  const auto read = [input = unwrap<InputHandle>(info[1])](const Control& control) {
    return input->reader->someGraphs(control);
  };
  return startJob(info, read, [](Napi::Env env, std::vector<GraphFile> files) -> Napi::Value {
    Napi::Array array = Napi::Array::New(env, files.size());
    for (std::uint32_t i = 0; i < files.size(); ++i) array[i] = fileValue(env, std::move(files[i]));
    return array;
  });
}
const Export kSomeGraphs("someGraphs", someGraphs);

Napi::Value someBytes(const Napi::CallbackInfo& info) {
  // The handle keeps the bytes alive until they are copied.
  const auto read = [input = unwrap<InputHandle>(info[1])](const Control& control) {
    return std::pair(input, input->reader->someBytes(control));
  };
  return startJob(info, read, [](Napi::Env env, const auto& outcome) -> Napi::Value {
    return Napi::Buffer<char>::Copy(env, outcome.second.data(), outcome.second.size());
  });
}
const Export kSomeBytes("someBytes", someBytes);

Napi::Value closeInput(const Napi::CallbackInfo& info) {
  unwrap<InputHandle>(info[0]).reset();
  return {};
}
const Export kCloseInput("closeInput", closeInput);

Napi::Value merge(const Napi::CallbackInfo& info) {
  const Graph graph = unwrapGraph(info[1]);
  if (verticesOf(graph, info[2]).size() != graph.order() || graph.order() == 0) {
    throw Error(ErrorCode::Internal, "a merge needs a new number for each vertex");
  }
  auto work = [graph, merged = copyOf<Vertex>(info[2])](const Control& control) {
    return mergeVertices(graph, merged, std::ranges::max(merged) + 1, control);
  };
  return startJob(info, std::move(work), wrapGraph);
}
const Export kMergeVertices("mergeVertices", merge);

}  // namespace
}  // namespace replique::binding
