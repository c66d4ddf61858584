// Writing graph files.
#include <cmath>
#include <optional>
#include <string>

#include "binding/convert/graph_handle.h"
#include "binding/convert/values.h"
#include "binding/jobs/job.h"
#include "binding/module.h"
#include "formats/write.h"

namespace replique::binding {
namespace {

// A copy of PackedLabels, to be unpacked off the event loop.
class PackedLabels {
 public:
  explicit PackedLabels(const Napi::Object& packed) : first_(numberOf<unsigned>(packed["first"])) {
    if (packed.Get("numbers").IsUndefined()) return;
    numbers_ = copyOf<double>(packed["numbers"]);
    if (packed.Get("text").IsUndefined()) return;
    text_ = copyOf<char>(packed["text"]);
    ends_ = copyOf<double>(packed["ends"]);
  }

  Labels unpack(const Control& control) const {
    Labels labels(first_);
    const std::string_view text(text_.data(), text_.size());
    for (std::size_t v = 0; v < numbers_.size(); ++v) {
      if (v % 65536 == 0) control.checkpoint();
      if (v < ends_.size() && std::isinf(numbers_[v])) {
        const auto start = std::size_t(v ? ends_[v - 1] : 0);
        labels.addName(text.substr(start, std::size_t(ends_[v]) - start));
      } else {
        labels.addNumber(numbers_[v]);
      }
    }
    return labels;
  }

 private:
  unsigned first_;
  Buffer<double> numbers_;
  Buffer<char> text_;
  Buffer<double> ends_;
};

// Sends what `produce(sink, control)` makes to the path in info[1], or with none to standard
// output.
template <typename Produce>
Napi::Value startWriting(const Napi::CallbackInfo& info, Produce produce) {
  auto work = [path = optionalText(info[1]), produce = std::move(produce)](const Control& control) {
    const auto into = [&](const ByteSink& sink) { produce(sink, control); };
    if (path) {
      writeFile(*path, into, control);
    } else {
      writeStandardOutput(into, control);
    }
    return true;
  };
  return startJob(info, std::move(work), [](Napi::Env env, bool) { return env.Undefined(); });
}

// (ticket, path, graph, labels, format, separator, weights, name of the marks?, marked vertices?)
Napi::Value writeGraph(const Napi::CallbackInfo& info) {
  const Graph graph = unwrapGraph(info[2]);
  WriteOptions options{optionalText(info[4]).value_or(""), numberOf<char>(info[5])};
  if (const auto name = optionalText(info[7])) {
    const auto marked = verticesOf(graph, info[8]);
    options.marks = {*name, {marked.begin(), marked.end()}};
  }
  return startWriting(info, [graph = flagOf(info[6]) ? graph : graph.withoutWeights(),
                             labels = PackedLabels(info[3].As<Napi::Object>()),
                             options](const ByteSink& sink, const Control& control) {
    formatGraph(graph, labels.unpack(control), options, sink, control);
  });
}
const Export kWriteGraph("writeGraph", writeGraph);

Napi::Value writeBytes(const Napi::CallbackInfo& info) {
  return startWriting(info, [bytes = copyOf<char>(info[2])](const ByteSink& sink, const Control&) {
    sink({bytes.data(), bytes.size()});
  });
}
const Export kWriteBytes("writeBytes", writeBytes);

}  // namespace
}  // namespace replique::binding
