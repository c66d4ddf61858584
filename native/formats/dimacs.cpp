#include "formats/dimacs.h"

#include <algorithm>

#include "formats/detect.h"
#include "formats/label_comments.h"
#include "formats/text.h"

namespace replique::formats {
namespace {

bool isGraphProblem(std::string_view word) {
  constexpr std::string_view kProblems[] = {"edge", "edges", "col", "clq", "clique", "graph"};
  return std::any_of(std::begin(kProblems), std::end(kProblems),
                     [&](std::string_view name) { return equalsInAnyCase(word, name); });
}

}  // namespace

bool isProblemLine(std::string_view line) {
  return equalsInAnyCase(takeWord(line), "p") && isGraphProblem(takeWord(line)) &&
         !takeWord(line).empty();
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
  if (isGraphProblem(word)) {
    word = takeWord(rest);
  } else if (!allDigits(word)) {
    lines_.fail("expected the problem \"edge\" or \"col\", got " + shown(word));
  }
  order_ = orderFrom(word, lines_);
  edges_ = countFrom(takeWord(rest), "the number of edges", lines_);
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

GraphFile DimacsPreamble::finish(Graph graph, std::uint64_t listed, std::uint64_t loops,
                                 Format format) {
  if (weights_.size()) graph = withWeights(graph);
  checkEdgeCount({edges_, listed, loops, graph.edgeCount()}, problemLine_, warnings_);
  checkLabelCount(labels_, order_);

  return {std::move(graph), std::move(labels_), format, warnings_.take()};
}

GraphFile readDimacs(Input& input) {
  Lines lines(input);
  DimacsPreamble preamble(lines);
  preamble.readProblem();
  const Vertex order = preamble.order();
  EdgeSink edges(order);
  lines.scan(
      {'e', ' ', 1, order}, [&](auto ends) { edges.addOneBased(ends); },
      [&](std::string_view line) {
        auto rest = preamble.take(line);
        if (!rest) return;
        const Vertex u = vertexFrom(takeWord(*rest), order, lines);
        edges.add(u, vertexFrom(takeWord(*rest), order, lines));
        if (std::string_view after = *rest; parseReal(takeWord(after))) {
          preamble.warnings().add("edge weights", lines.number(), "edge weights are ignored");
          rest = after;
        }
        expectEnd(*rest, lines);
      });
  return preamble.finish(edges.finish(input), edges.listed(), edges.loops(), Format::Dimacs);
}

}  // namespace replique::formats
