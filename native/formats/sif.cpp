// Cytoscape's simple interaction format: "A pp B C" joins A to B and to C, and a name alone is a
// vertex. If the file has a tab, only tabs part the fields.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/named_edges.h"
#include "formats/table/columns.h"
#include "formats/table/rows.h"

namespace replique::formats {
namespace {

char separatorOf(const Clues& clues) {
  const auto hasTab = [](const Sample::Line& line) {
    return trimmed(line.text).find('\t') != std::string_view::npos;
  };
  return clues.options.separator.value_or(std::ranges::any_of(clues.lines, hasTab) ? '\t' : ' ');
}

// Triples with a header, arrows or weights are left to the edge list, which also knows relations.
Fit detect(const Clues& clues) {
  const SampledTable table = splitSample(clues, separatorOf(clues));
  const Table rows = table.rows;
  if (clues.options.header || !hasRelationColumn(rows)) return Fit::No;
  const auto isOther = [](const Cells& row) {
    return isArrow(row[1]) || (row.isNumber(3) && !row.isNumber(2));
  };
  const auto sameRelation = [&](const Cells& row) { return row[1] == rows[0][1]; };
  const bool mayHaveHeader =
      rows.size() > 2 && rows[0].fields.size() == 3 && countRows(rows, sameRelation) == 1;
  const bool ragged =
      countRows(rows, [&](const Cells& row) { return row.width != rows[0].width; }) > 0;
  if (countRows(rows, isOther) > 0 || (mayHaveHeader && !ragged)) return Fit::No;
  // Rows that all have a fourth field have a column of something else.
  return ragged || rows[0].width == 3 || rows.size() == 1 ? Fit::Likely : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& options) {
  const char separator = separatorOf(Clues(input, options));
  Lines lines(input);
  Warnings warnings;
  NamedEdges edges(options, warnings, input.control());
  for (Rows rows(lines, separator, warnings); rows.next();) {
    const Row& row = rows.row;
    if (row.size() == 2 || row[0].empty()) {
      failAt(rows.line(), "expected a node, a relation and other nodes, got " + shown(rows.text()));
    }
    const auto vertexAt = [&](std::size_t i) {
      return edges.vertexNamed(row[i], row.isQuoted(i), rows.line());
    };
    const Vertex source = vertexAt(0);
    for (std::size_t i = 2; i < row.size(); ++i) {
      if (!row[i].empty()) edges.pairs.add(source, vertexAt(i));
    }
  }
  edges.mergeSpellings();
  return std::move(edges).finish(true);
}

}  // namespace

extern const Format kSif{"sif", detect, read};

}  // namespace replique::formats
