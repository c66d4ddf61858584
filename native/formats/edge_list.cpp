// Edge lists: SNAP, CSV, TSV and their relations. The reader's parts are in table/.
#include "formats/format.h"
#include "formats/parts/id_table.h"
#include "formats/parts/spellings.h"
#include "formats/parts/writer.h"
#include "formats/table/dialect.h"
#include "formats/table/header_words.h"
#include "formats/table/row.h"

namespace replique::formats {
namespace {

// Either first line that write() gives settles it.
Fit detect(const Clues& clues) {
  const bool headed = clues.separator() != ' ' && clues.firstLine() == ownHeader(clues.separator());
  return clues.declared.line || headed ? Fit::Sure : Fit::Likely;
}

GraphFile read(Input& input, const ReadOptions& options) {
  return readTable(input, judgeDialect(Clues(input, options)), options);
}

std::string fieldFor(std::string label, char separator) {
  const bool odd = isOddlySpelled(label);
  if (separator != ' ' && needsApostrophe(label)) label.insert(label.begin(), '\'');
  const bool bare = label.find_first_of(" \t\f\v\x1a\xa0,;|\"({") == std::string::npos &&
                    !isComment(label) && !label.starts_with(kByteOrderMark) && !odd &&
                    (isDigit(label[0]) || !namesAnEnd(label));
  if (bare) return label;
  std::string quoted = "\"";
  for (const char c : label) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + "\"";
}

void write(const Writer& writer) {
  writer.refuseWeights();
  const Graph& graph = writer.graph;
  const char separator = writer.options.separator;
  IdTable seen(writer.control);
  std::uint64_t rows = graph.edgeCount();
  const Labels words = writer.words([&](Vertex v) {
    rows += graph.degree(v) == 0;
    std::string label = textOf(writer.labels, v);
    if (!writer.labels.listed()) return label;
    if (label.empty() || label.find_first_of("\r\n\0", 0, 3) != std::string::npos) {
      refuseToWrite("an edge list cannot hold the label of vertex " + to_string(v) + ", which is " +
                    shown(label) + "; DIMACS and Matrix Market can");
    }
    if (seen.vertexOf(label) != v) {
      refuseToWrite("two vertices are labelled " + shown(label) +
                    ", and an edge list would merge them");
    }
    return fieldFor(std::move(label), separator);
  });
  // Either first line tells a reader that the next is an edge, whatever it looks like.
  writer.sink(separator == ' '
                  ? "# Nodes: " + to_string(graph.order()) + " Edges: " + to_string(rows) + "\n"
                  : ownHeader(separator) + "\n");
  writer.edges(words, {"", {&separator, 1}, "", true});
}

}  // namespace

extern const Format kEdgeList{"edge-list", detect, read, write};

}  // namespace replique::formats
