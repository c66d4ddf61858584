// LAD: the number of vertices, and then a row for each with its degree and its neighbours, from 0.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/edge_rule.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  const auto order = parseCount(clues.firstLine());
  if (!order || clues.lines.size() < 2) return Fit::No;
  const auto rows = std::span(clues.lines).subspan(1);
  bool allPairs = true;
  for (const Sample::Line& line : rows) {
    std::string_view rest = line.text;
    const auto degree = parseCount(takeWord(rest));
    std::uint64_t count = 0;
    for (std::string_view word; !(word = takeWord(rest)).empty(); ++count) {
      if (parseCount(word).value_or(*order) >= *order) return Fit::No;
    }
    if (degree != count) return Fit::No;
    allPairs = allPairs && count == 1;
  }
  if (rows.size() > *order) return Fit::No;
  // Rows of "1 v" alone are more likely a star's edges.
  if (allPairs) return rows.size() == *order ? Fit::Possible : clues.whole ? Fit::No : Fit::Valid;
  return Fit::Likely;
}

GraphFile read(Input& input, const ReadOptions& options) {
  Lines lines(input);
  const Vertex order = readOrderLine(lines);
  std::string_view line;
  EdgeCollector pairs(input.control());
  for (Vertex v = 0; v < order; ++v) {
    if (!nextContent(lines, line)) failCutOff(order, v, "rows");
    for (auto left = countFrom(takeWord(line), "a degree", lines); left > 0; --left) {
      pairs.add(v, vertexFrom(takeWord(line), order, lines, 0));
    }
    expectEnd(line, lines);
  }
  if (nextContent(lines, line)) lines.fail("more rows than the first line declares");
  Warnings warnings;
  const Collected collected = EdgeRule(options, warnings).finish(std::move(pairs), order, {}, true);
  return {collected.graph, Labels(0), warnings.take(), collected.loops};
}

}  // namespace

extern const Format kLad{"lad", detect, read};

}  // namespace replique::formats
