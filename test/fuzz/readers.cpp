// Any bytes give an Error or a graph, and a graph comes back the same from every writer.
// REPLIQUE_FUZZ_FORMAT names the reader; any other value leaves the choice to detection.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>

#include "base/error.h"
#include "formats/bytes/text.h"
#include "formats/format.h"
#include "formats/parts/id_table.h"
#include "formats/read.h"
#include "formats/write.h"

using namespace replique;

namespace {

constexpr Vertex kLargestRewritten = 100;

void require(bool holds, std::string_view fault) {
  if (holds) return;
  std::fprintf(stderr, "%.*s\n", int(fault.size()), fault.data());
  std::abort();
}

std::string chosenFormat() {
  const char* name = std::getenv("REPLIQUE_FUZZ_FORMAT");
  for (const formats::Format* format : formats::allFormats()) {
    if (name && format->name == name) return name;
  }
  return "";
}

// The input's length picks the options, so that its bytes stay a plain file.
ReadOptions optionsFor(std::size_t size) {
  static const std::string format = chosenFormat();
  constexpr std::optional<bool> kFlags[] = {std::nullopt, std::nullopt, true, false};
  ReadOptions options;
  options.format = format;
  options.header = kFlags[size % 4];
  options.mutual = kFlags[size / 4 % 4];
  if (size % 5 == 0) options.minEdgeWeight = 1;
  if (size % 7 == 0) options.columns = {std::size_t{1}, std::size_t{0}, std::size_t{2}};
  if (size % 11 == 0) options.separator = ',';
  if (size % 3 == 0 && (format == "gml" || format == "json")) options.weight = "w";
  if (size % 3 == 0 && format == "pajek") options.relation = "a";
  constexpr std::array kPaths = {"", "g.sif", "g.tgf", "g.lad", "g.nde", "g.adjlist", "g.graph"};
  options.path = kPaths[size / 16 % kPaths.size()];
  return options;
}

GraphFile parseGraph(std::string_view bytes, const Control& control,
                     const ReadOptions& options = {}) {
  Reader reader(formats::memorySource(bytes), options, Reader::Purpose::Graph, control);
  return reader.graph(control);
}

void checkRewriting(const GraphFile& file, const WriteOptions& options) {
  const Control control;
  const bool listed = options.format == "edge-list";
  const bool weights = options.format.starts_with("dimacs");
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
  for (Vertex v = 0; v < graph.order(); ++v) byLabel[formats::textOf(copy.labels, v)] = v;
  std::vector<Vertex> moved;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const std::string label = formats::textOf(file.labels, v);
    require(!listed || byLabel.contains(label), "a label was lost");
    moved.push_back(listed ? byLabel[label] : v);
    require(copy.graph.weight(moved[v]) == graph.weight(v), "a weight changed");
    require(!file.labels.listed() || formats::textOf(copy.labels, moved[v]) == label,
            "a label changed");
    for (Vertex u = 0; u < v; ++u) {
      require(copy.graph.hasEdge(moved[u], moved[v]) == graph.hasEdge(u, v), "an edge changed");
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  setMemoryBudget(std::uint64_t{8} << 20);
  std::optional<GraphFile> file;
  try {
    file = parseGraph({reinterpret_cast<const char*>(data), size}, Control(), optionsFor(size));
  } catch (const Error& error) {
    require(error.code() == ErrorCode::ParseError || error.code() == ErrorCode::LimitExceeded ||
                error.code() == ErrorCode::OutOfMemory || error.code() == ErrorCode::InvalidOption,
            error.what());
    require(formats::isUtf8(error.what()), "a message is not UTF-8");
    return 0;
  }
  require(!file->labels.listed() || file->labels.size() == file->graph.order(), "labels are lost");
  if (file->graph.order() > kLargestRewritten) return 0;
  static const WriteOptions kWriters[] = {
      {"dimacs"}, {"dimacs-binary"},  {"matrix-market"},  {"metis"},
      {"pace"},   {"edge-list", ' '}, {"edge-list", ','}, {"edge-list", '\t'},
  };
  setMemoryBudget(std::uint64_t{1} << 30);
  checkRewriting(*file, kWriters[size / 2 % std::size(kWriters)]);
  return 0;
}
