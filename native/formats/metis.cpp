// METIS: a header "n m [format [weights per vertex]]", then a line for each vertex.
#include <algorithm>
#include <utility>

#include "base/random.h"
#include "base/stack.h"
#include "formats/bytes/text.h"
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/edge_rule.h"
#include "formats/parts/label_comments.h"
#include "formats/parts/reading.h"
#include "formats/parts/writer.h"
#include "graph/neighbour_reader.h"

namespace replique::formats {
namespace {

// The first line of the files that are written here, which a small graph needs to be told by.
constexpr std::string_view kMark = "% METIS graph";
// Chance would not have this many ends in the sample that all name each other back.
constexpr std::uint64_t kConvincingEnds = 6;

struct Header {
  std::uint64_t order;
  std::uint64_t edges;
  std::uint64_t sizes;    // numbers at the start of each line: first these,
  std::uint64_t weights;  // then these
  std::uint64_t stride;   // numbers for each neighbour
};

std::optional<Header> parseHeader(std::string_view line) {
  const auto order = parseCount(takeWord(line));
  const auto edges = parseCount(takeWord(line));
  const auto optional = [&](std::uint64_t otherwise) {
    const std::string_view word = takeWord(line);
    return word.empty() ? otherwise : parseCount(word).value_or(kUnknownSize);
  };
  const std::uint64_t format = optional(0);
  const std::uint64_t weights = optional(1);
  if (!order || !edges || format > 111 || format % 10 > 1 || format / 10 % 10 > 1 ||
      weights > 1024 || !takeWord(line).empty()) {
    return std::nullopt;
  }
  return Header{*order, *edges, format / 100,
                format / 10 % 10 * std::max<std::uint64_t>(weights, 1), 1 + format % 10};
}

// Sums to zero when each edge is listed from both ends, and almost never otherwise.
std::uint64_t signedHash(std::uint64_t from, std::uint64_t to) {
  const std::uint64_t hash = Random(std::min(from, to), std::max(from, to)).next();
  return from < to ? hash : from > to ? 0 - hash : 0;
}

// How the sampled lines after a header read as METIS.
struct Trial {
  bool numeric = true;
  bool valid = true;
  std::uint64_t rows = 0;
  std::uint64_t ends = 0;
  std::uint64_t endsInSample = 0;
  std::vector<std::uint64_t> widths;

  Trial(const Header& header, std::span<const Sample::Line> lines, bool whole) {
    const std::uint64_t lead = header.sizes + header.weights;
    std::uint64_t seen = 0;
    for (const Sample::Line& line : lines) seen += line.blanksBefore + 1;
    std::uint64_t balance = 0;
    for (const Sample::Line& line : lines) {
      rows += line.blanksBefore + 1;
      std::string_view rest = line.text;
      std::uint64_t width = 0;
      for (std::string_view word; numeric && !(word = takeWord(rest)).empty(); ++width) {
        numeric = parseReal(word).has_value();
        if (width < lead || (width - lead) % header.stride) continue;
        const std::uint64_t neighbour = parseCount(word).value_or(0);
        valid &= neighbour >= 1 && neighbour <= header.order;
        if (whole || neighbour <= seen) balance += signedHash(rows, neighbour);
        ends += neighbour != rows;
        endsInSample += neighbour != rows && neighbour <= seen;
      }
      valid &= width >= lead && (width - lead) % header.stride == 0;
      widths.push_back(width);
    }
    valid &= rows <= header.order && balance == 0;
  }
};

Fit detect(const Clues& sample) {
  if (!sample.comments.empty() && sample.comments[0].text == kMark) return Fit::Sure;
  const auto header = parseHeader(sample.firstLine());
  if (!header) return Fit::No;
  const auto body = std::span(sample.lines).subspan(1);
  if (body.empty()) {
    // Isolated vertices, or a first line too long to sample.
    const bool edgeless = header->edges == 0 && sample.blanksAfter >= header->order;
    if (!edgeless && sample.whole) return Fit::No;
    return header->order < 2 ? Fit::Doubtful : Fit::Likely;
  }
  Trial trial(*header, body, sample.whole);
  if (!trial.numeric) return Fit::No;

  // An edge list has rows of one width, or rows of two with a third column here and there.
  std::sort(trial.widths.begin(), trial.widths.end());
  const std::uint64_t usual = trial.widths[body.size() / 2];
  const auto count = [&](std::uint64_t width) {
    return std::size_t(std::count(trial.widths.begin(), trial.widths.end(), width));
  };
  const bool tabular =
      (usual > 1 && 10 * count(usual) >= 9 * body.size()) || count(2) + count(3) == body.size();
  const bool uniform = count(usual) == body.size();
  // Whether the whole file, going on like the sample, has about the declared number of edges.
  const double share =
      double(trial.ends) / double(trial.rows) * double(header->order) / (2 * double(header->edges));
  // The first rows may be unlike the rest. One that no edge list could have among them, or rows
  // that name each other back, tell all the same.
  const bool hasOddRow =
      trial.widths.back() > std::max<std::uint64_t>(usual, 3) || trial.widths[0] < 2;
  const bool plausible = !tabular || hasOddRow || trial.endsInSample >= kConvincingEnds ||
                         (share > 0.5 && share < 1.5);
  if (trial.valid && (sample.whole ? trial.ends == 2 * header->edges : plausible)) {
    return uniform && usual == 2 && sample.whole ? Fit::Doubtful : Fit::Likely;
  }
  // A damaged METIS file must meet its own reader's checks, and not pass for an edge list.
  const bool pairs = count(2) + 1 >= body.size();
  if (body.size() > header->order + !pairs && !trial.valid) return Fit::No;
  if (!tabular || (uniform && usual > 2 && share == 1)) return Fit::Likely;
  return trial.valid && !sample.whole ? Fit::Valid : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& options) {
  Lines lines(input);
  Labels labels;
  std::string_view line;
  do {
    if (!lines.next(line)) failAt(0, "there is no METIS header");
    line = trimmed(line);
    if (line.starts_with('%')) readLabelComment(line.substr(1), lines, labels);
  } while (line.empty() || isComment(line));
  const auto header = parseHeader(line);
  if (!header) lines.fail("expected a METIS header such as \"34 78 0\", got " + shown(line));
  const std::uint64_t headerLine = lines.number();
  const Vertex order = declaredOrder(header->order, headerLine);

  Warnings warnings;
  EdgeRule rule(options, warnings);
  if (header->weights > 1) {
    warnings.add("weights", headerLine, "only the first weight of each vertex is used");
  }
  EdgeSink edges(order);
  Stack<double> weights;
  std::uint64_t balance = 0;
  Vertex v = 0;
  while (lines.next(line)) {
    line = trimmed(line);
    if (isComment(line) || (v == order && line.empty())) continue;
    if (v == order) lines.fail("more lines than the header's " + to_string(order) + " vertices");
    if (header->sizes) countFrom(takeWord(line), "the size of the vertex", lines);
    for (std::uint64_t i = 0; i < header->weights; ++i) {
      const double weight = weightFrom(takeWord(line), v, lines, warnings);
      if (i == 0) weights.push(weight);
    }
    for (std::uint64_t i = 1; !line.empty(); ++i) {
      if (i % 65536 == 0) input.control().checkpoint();
      const Vertex u = vertexFrom(takeWord(line), order, lines);
      balance += signedHash(v, u);
      const std::string_view word = header->stride == 1 ? "" : takeWord(line);
      const auto weight = parseReal(word);
      if (header->stride > 1 && !weight)
        lines.fail("expected the weight of an edge, got " + shown(word));
      if (u >= v) edges.add(u, v, u == v || rule.admits(weight, lines.number()));
    }
    ++v;
  }

  // Editors strip blank lines from the end, and those are isolated vertices.
  const std::string missing =
      "the header declares " + to_string(order) + " vertices, but " + to_string(v) + " have a line";
  if (v < order && (balance || header->weights || edges.counts.listed < header->edges)) {
    failAt(headerLine, missing + "; the file may be cut off, or have lost its blank lines");
  }
  if (balance) {
    failAt(0, "an edge is listed from only one of its ends; a line may be missing or extra");
  }
  if (v < order) warnings.add("missing lines", headerLine, missing + "; the rest are isolated");
  Graph graph = edges.finish(input);
  rule.finish();
  checkEdgeCount(header->edges, edges.counts, graph, headerLine, warnings);
  checkLabelCount(labels, order);
  if (header->weights) graph = weighted(graph, weights.items());
  return {std::move(graph), std::move(labels), warnings.take(), edges.counts.loops};
}

void write(const Writer& writer) {
  const Graph& graph = writer.graph;
  for (Vertex v = 0; graph.weighted() && v < graph.order(); ++v) {
    if (isWhole(graph.weight(v))) continue;
    refuseToWrite("METIS holds only whole weights below 2^53, and vertex " + to_string(v) +
                  " weighs " + realText(graph.weight(v)) +
                  "; write DIMACS, or set weights to false (--no-weights)");
  }
  writer.sink(std::string(kMark) + "\n");
  writer.labelComments("% ", writer.sink);
  writer.sink(to_string(graph.order()) + " " + to_string(graph.edgeCount()) +
              (graph.weighted() ? " 10\n" : "\n"));
  const Labels numbers = writer.numbers();
  NeighbourReader reader(graph, writer.control);
  writer.vertexLines(writer.sink, [&](std::string& text, Vertex v) {
    const std::size_t start = text.size();
    if (graph.weighted()) text += realText(graph.weight(v));
    reader.forEach(
        v, [&](Vertex u) { text.append(text.size() > start ? " " : "").append(numbers.name(u)); });
  });
}

}  // namespace

extern const Format kMetis{"metis", detect, read, write};

}  // namespace replique::formats
