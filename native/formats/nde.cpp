// Nodes, degrees and edges: the number of vertices, a row "v degree" for each, and then a row for
// each edge. Vertices count from 0.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/edge_rule.h"

namespace replique::formats {
namespace {

// Where the edges are out of sight, so many rows in order, and with some degree twice, are enough.
constexpr std::size_t kConvincingRows = 64;

Fit detect(const Clues& clues) {
  const auto order = parseCount(clues.firstLine());
  if (!order || clues.lines.size() < 3) return Fit::No;
  const auto rows = std::span(clues.lines).subspan(1);
  std::uint64_t ends = 0;
  std::uint64_t last = 0;
  bool repeats = false;
  for (std::size_t v = 0; v < std::min<std::uint64_t>(rows.size(), *order); ++v) {
    std::string_view rest = rows[v].text;
    const bool inTurn = parseCount(takeWord(rest)) == v;
    const std::uint64_t degree = parseCount(takeWord(rest)).value_or(*order);
    if (!inTurn || degree >= *order || !takeWord(rest).empty()) return Fit::No;
    ends += degree;
    repeats |= std::exchange(last, degree) == degree && v > 0;
  }
  const bool addsUp = rows.size() > *order && ends == 2 * (rows.size() - *order);
  return (clues.whole ? addsUp : *order >= kConvincingRows && repeats) ? Fit::Likely : Fit::Valid;
}

GraphFile read(Input& input, const ReadOptions& options) {
  Lines lines(input);
  const Vertex order = readOrderLine(lines);
  std::string_view line;
  std::uint64_t ends = 0;
  for (Vertex v = 0; v < order; ++v) {
    if (!nextContent(lines, line)) failCutOff(order, v, "degrees");
    vertexFrom(takeWord(line), order, lines, 0);
    ends += countFrom(takeWord(line), "a degree", lines);
    expectEnd(line, lines);
  }
  EdgeSink edges(order);
  while (nextContent(lines, line)) {
    const Vertex u = vertexFrom(takeWord(line), order, lines, 0);
    edges.add(u, vertexFrom(takeWord(line), order, lines, 0));
    expectEnd(line, lines);
  }
  if (ends != 2 * edges.counts.listed) {
    failAt(0, "the degrees add up to " + std::to_string(ends) + ", but there are " +
                  std::to_string(edges.counts.listed) + " edges; it may be cut off");
  }
  Warnings warnings;
  EdgeRule(options, warnings).finish();
  return {edges.finish(input), Labels(0), warnings.take(), edges.counts.loops};
}

}  // namespace

extern const Format kNde{"nde", detect, read};

}  // namespace replique::formats
