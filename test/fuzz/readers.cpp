// Any bytes give an Error or a graph, and a graph comes back the same from every writer.
// REPLIQUE_FUZZ_FORMAT names the reader; any other value leaves the choice to detection.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>

#include "base/error.h"
#include "formats/read.h"
#include "formats/text.h"
#include "formats/write.h"

using namespace replique;

namespace {

constexpr Vertex kLargestRewritten = 100;

void require(bool holds, std::string_view fault) {
  if (holds) return;
  std::fprintf(stderr, "%.*s\n", int(fault.size()), fault.data());
  std::abort();
}

std::optional<Format> chosenFormat() {
  const char* name = std::getenv("REPLIQUE_FUZZ_FORMAT");
  const auto* found = std::find(kFormatNames.begin(), kFormatNames.end(), name ? name : "");
  if (found == kFormatNames.end()) return std::nullopt;
  return Format(found - kFormatNames.begin());
}

std::string labelOf(const Labels& labels, Vertex v) {
  return labels.isName(v) ? std::string(labels.name(v)) : formats::realText(labels.number(v));
}

void checkRewriting(const GraphFile& file, const WriteOptions& options) {
  const Control control;
  const bool listed = options.format == Format::EdgeList;
  const bool weights = options.format == Format::Dimacs || options.format == Format::DimacsBinary;
  const Graph graph = weights ? file.graph : file.graph.withoutWeights();
  std::string bytes;
  try {
    formatGraph(
        graph, file.labels, options, [&](std::string_view more) { bytes += more; }, control);
  } catch (const Error& error) {
    return require(listed && error.code() == ErrorCode::InvalidArgument, error.what());
  }
  const GraphFile copy = parseGraph(bytes, control);
  require(copy.format == options.format, "the format changed");
  require(copy.graph.order() == graph.order(), "the order changed");
  require(copy.graph.edgeCount() == graph.edgeCount(), "the number of edges changed");

  std::map<std::string, Vertex> byLabel;
  for (Vertex v = 0; v < graph.order(); ++v) byLabel[labelOf(copy.labels, v)] = v;
  std::vector<Vertex> moved;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const std::string label = labelOf(file.labels, v);
    require(!listed || byLabel.contains(label), "a label was lost");
    moved.push_back(listed ? byLabel[label] : v);
    require(copy.graph.weight(moved[v]) == graph.weight(v), "a weight changed");
    require(!file.labels.listed() || labelOf(copy.labels, moved[v]) == label, "a label changed");
    for (Vertex u = 0; u < v; ++u) {
      require(copy.graph.hasEdge(moved[u], moved[v]) == graph.hasEdge(u, v), "an edge changed");
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::optional<Format> format = chosenFormat();
  setMemoryBudget(std::uint64_t{8} << 20);
  constexpr std::optional<bool> kHeaders[] = {std::nullopt, std::nullopt, true, false};
  std::optional<GraphFile> file;
  try {
    file = parseGraph({reinterpret_cast<const char*>(data), size}, Control(),
                      {format, kHeaders[size % 4]});
  } catch (const Error& error) {
    require(error.code() == ErrorCode::ParseError || error.code() == ErrorCode::LimitExceeded ||
                error.code() == ErrorCode::OutOfMemory,
            error.what());
    require(formats::isUtf8(error.what()), "a message is not UTF-8");
    return 0;
  }
  require(!file->labels.listed() || file->labels.size() == file->graph.order(), "labels are lost");
  if (file->graph.order() > kLargestRewritten) return 0;
  constexpr WriteOptions kWriters[] = {
      {Format::Dimacs},        {Format::DimacsBinary},  {Format::MatrixMarket},
      {Format::EdgeList, ' '}, {Format::EdgeList, ','}, {Format::EdgeList, '\t'},
  };
  setMemoryBudget(std::uint64_t{1} << 30);
  checkRewriting(*file, kWriters[size / 4 % std::size(kWriters)]);
  return 0;
}
