// DIMACS in text: "p edge n m", and then "e u v" for each edge. The PACE challenges' graphs
// have another problem's name, and no e before an edge.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/dimacs_preamble.h"
#include "formats/parts/edge_rule.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) { return isDimacs(clues) ? Fit::Sure : Fit::No; }

Fit detectPace(const Clues& clues) {
  for (const Sample::Line& line : clues.lines) {
    std::string_view rest = line.text;
    const std::string_view word = takeWord(rest);
    if (equalsInAnyCase(word, "c")) continue;
    const bool named = equalsInAnyCase(word, "p") && isPaceProblem(takeWord(rest));
    return named && allDigits(takeWord(rest)) && allDigits(takeWord(rest)) ? Fit::Sure : Fit::No;
  }
  return Fit::No;
}

// The edges' lines start with `prefix`, or with 0 may start with nothing.
template <char prefix>
GraphFile read(Input& input, const ReadOptions& options) {
  Lines lines(input);
  DimacsPreamble preamble(lines);
  preamble.readProblem();
  const Vertex order = preamble.order();
  EdgeSink edges(order);
  EdgeRule rule(options, preamble.warnings());
  const auto takeLine = [&](std::string_view line) {
    const bool bare = prefix == 0 && !trimmed(line).empty() && isDigit(trimmed(line)[0]);
    auto rest = bare ? line : preamble.take(line);
    if (!rest) return;
    const Vertex u = vertexFrom(takeWord(*rest), order, lines);
    const Vertex v = vertexFrom(takeWord(*rest), order, lines);
    std::string_view after = *rest;
    const auto weight = parseReal(takeWord(after));
    expectEnd(weight ? after : *rest, lines);
    edges.add(u, v, u == v || rule.admits(weight, lines.number()));
  };
  const auto takePairs = [&](std::span<const std::uint64_t> ends) {
    if (rule.admits(std::nullopt, lines.number())) edges.addOneBased(ends);
  };
  lines.scan({prefix, ' ', 1, order}, takePairs, takeLine);
  rule.finish();
  return preamble.finish(edges.finish(input), edges.counts);
}

void write(const Writer& writer) {
  writeDimacsPreamble(writer, "edge", writer.sink);
  writer.edges(writer.numbers(), {"e ", " "});
}

void writePace(const Writer& writer) {
  writer.refuseWeights();
  writeDimacsPreamble(writer, "td", writer.sink);
  writer.edges(writer.numbers(), {"", " "});
}

}  // namespace

extern const Format kDimacs{"dimacs", detect, read<'e'>, write};
extern const Format kPace{"pace", detectPace, read<0>, writePace};

}  // namespace replique::formats
