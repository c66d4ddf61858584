#include "formats/parts/dimacs_preamble.h"

#include <algorithm>

#include "formats/bytes/text.h"
#include "formats/parts/label_comments.h"

namespace replique::formats {
namespace {

bool isGraphProblem(std::string_view word) {
  return isOneOfInAnyCase(word, {"edge", "edges", "col", "clq", "clique", "graph"});
}

bool isProblemLine(std::string_view line) {
  return equalsInAnyCase(takeWord(line), "p") && isGraphProblem(takeWord(line)) &&
         !takeWord(line).empty();
}

// Whether the line is this letter and then `counts` integers.
bool isRecord(std::string_view line, std::string_view letter, int counts) {
  if (!equalsInAnyCase(takeWord(line), letter)) return false;
  while (counts--) {
    if (!allDigits(takeWord(line))) return false;
  }
  return true;
}

}  // namespace

bool isPaceProblem(std::string_view word) {
  return isOneOfInAnyCase(word, {"td", "tw", "cep", "ds", "vc", "tww"});
}

bool isDimacs(const Sample& sample) {
  std::size_t others = 0;
  bool prose = false;
  for (const Sample::Line& line : sample.lines) {
    std::string_view rest = line.text;
    const std::string_view word = takeWord(rest);
    if (equalsInAnyCase(word, "c")) {
      // "c d" and "c d 0.5" may be edges.
      const bool bare = takeWord(rest).empty();
      const std::string_view third = takeWord(rest);
      prose |= bare || (!third.empty() && !parseReal(third) && third[0] != '{');
      continue;
    }
    if (isProblemLine(line.text) || isRecord(line.text, "p", 2)) return true;
    if (others <= 1 && isRecord(line.text, "e", 2)) return true;
    if (equalsInAnyCase(word, "p") && !others) {
      // Another DIMACS problem, such as "p cnf 20 91", which the reader refuses by name.
      takeWord(rest);
      const bool counted = allDigits(takeWord(rest));
      if (counted && allDigits(takeWord(rest))) return true;
    }
    if (lowered(word[0]) != 'c' && ++others > 8) return false;
  }
  // Nothing but comments, after the length of a binary preamble if there is one.
  const bool length = !sample.lines.empty() && allDigits(sample.lines[0].text);
  return prose && others == length && !sample.declared.line;
}

void DimacsPreamble::readProblem() {
  for (std::string_view line; !problemLine_; take(line)) {
    if (!lines_.next(line)) failAt(0, "there is no problem line, such as \"p edge 200 9876\"");
  }
}

std::optional<std::string_view> DimacsPreamble::take(std::string_view line) {
  std::string_view rest = line;
  const std::string_view word = takeWord(rest);
  if (word.empty() || isComment(word)) return std::nullopt;
  const char kind = word.size() == 1 || lowered(word[0]) == 'c' ? lowered(word[0]) : '?';
  if (kind == 'c') {
    readLabelComment(rest, lines_, labels_);
  } else if (kind == 'p') {
    takeProblem(rest);
  } else if (!problemLine_) {
    lines_.fail("expected a problem line, such as \"p edge 200 9876\", got " + shown(line));
  } else if (kind == 'e') {
    return rest;
  } else if (kind == 'n') {
    takeWeight(rest);
  } else if (kind == 'v' && !geometric_) {
    // The standard keeps `v` for coordinates, after a `d` line. Some collections put weights there.
    takeWeight(rest);
    warnings_.add("v", lines_.number(), "v lines are read as vertex weights");
  } else if (kind == 'd' || kind == 'v' || kind == 'x') {
    geometric_ |= kind == 'd';
  } else {
    lines_.fail("expected a line that starts with e, n or c, got " + shown(line));
  }
  return std::nullopt;
}

void DimacsPreamble::takeProblem(std::string_view rest) {
  if (problemLine_) {
    lines_.fail("a second problem line; the first is line " + std::to_string(problemLine_));
  }
  std::string_view word = takeWord(rest);
  const bool needsEdgeCount = !isGraphProblem(word);
  if (isGraphProblem(word) || isPaceProblem(word)) {
    word = takeWord(rest);
  } else if (!allDigits(word)) {
    lines_.fail("expected the problem \"edge\" or \"col\", got " + shown(word));
  }
  order_ = orderFrom(word, lines_);
  const std::string_view edges = takeWord(rest);
  if (needsEdgeCount || !edges.empty()) edges_ = countFrom(edges, "the number of edges", lines_);
  expectEnd(rest, lines_);
  problemLine_ = lines_.number();
}

void DimacsPreamble::takeWeight(std::string_view rest) {
  const Vertex vertex = vertexFrom(takeWord(rest), order_, lines_);
  weights_.push({vertex, weightFrom(takeWord(rest), vertex, lines_, warnings_), lines_.number()});
  expectEnd(rest, lines_);
}

Graph DimacsPreamble::withWeights(const Graph& graph) {
  constexpr double kUnset = -1;
  Buffer<double> weights(order_);
  std::fill(weights.begin(), weights.end(), kUnset);
  Vertex missing = order_;
  for (const auto& [vertex, value, line] : weights_) {
    if (weights[vertex] == kUnset) {
      --missing;
    } else if (weights[vertex] != value) {
      failAt(line, "vertex " + std::to_string(vertex + 1) + " already has the weight " +
                       realText(weights[vertex]));
    }
    weights[vertex] = value;
  }
  if (missing) {
    std::replace(weights.begin(), weights.end(), kUnset, 1.0);
    warnings_.add("missing weights", 0,
                  std::to_string(missing) + " of " + std::to_string(order_) +
                      " vertices have no weight line, and weigh 1");
  }
  return weighted(graph, weights);
}

GraphFile DimacsPreamble::finish(Graph graph, const EdgeCounts& counts) {
  if (weights_.size()) graph = withWeights(graph);
  if (edges_) checkEdgeCount(*edges_, counts, graph, problemLine_, warnings_);
  checkLabelCount(labels_, order_);
  return {std::move(graph), std::move(labels_), warnings_.take(), counts.loops};
}

void writeDimacsPreamble(const Writer& writer, const std::string& problem, const ByteSink& sink) {
  const Graph& graph = writer.graph;
  sink("p " + problem + " " + std::to_string(graph.order()) + " " +
       std::to_string(graph.edgeCount()) + "\n");
  writer.labelComments("c ", sink);
  if (!graph.weighted()) return;
  writer.vertexLines(sink, [&](std::string& text, Vertex v) {
    text += "n " + std::to_string(v + 1) + " " + realText(graph.weight(v));
  });
}

}  // namespace replique::formats
