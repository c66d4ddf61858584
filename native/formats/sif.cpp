// Cytoscape's simple interaction format: "A pp B C" joins A to B and to C, and a name alone is a
// vertex. If the file has a tab, only tabs part the fields.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/table/columns.h"
#include "formats/table/neighbour_rows.h"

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
  const auto hasTwo = [](const Cells& row) { return row.fields.size() == 2; };
  const auto hasMore = [](const Cells& row) { return row.fields.size() > 2; };
  if (clues.options.header || countRows(rows, hasTwo) > 0 || countRows(rows, hasMore) == 0)
    return Fit::No;
  if (!hasRelationColumn(rows)) return Fit::Valid;
  const auto isOther = [](const Cells& row) {
    return isArrow(row[1]) || (row.isNumber(3) && !row.isNumber(2));
  };
  const auto sameRelation = [&](const Cells& row) { return row[1] == rows[0][1]; };
  const bool mayHaveHeader =
      rows.size() > 2 && rows[0].fields.size() == 3 && countRows(rows, sameRelation) == 1;
  const bool ragged =
      countRows(rows, [&](const Cells& row) { return row.width != rows[0].width; }) > 0;
  if (countRows(rows, isOther) > 0 || (mayHaveHeader && !ragged)) return Fit::Valid;
  // Rows that all have a fourth field have a column of something else.
  return ragged || rows[0].width == 3 || rows.size() == 1 ? Fit::Likely : Fit::Valid;
}

GraphFile read(Input& input, const ReadOptions& options) {
  const auto nameAt = [](const Rows& rows, std::size_t i) {
    if (rows.row.size() == 2)
      failAt(rows.line(), "expected a node, a relation and other nodes, got " + shown(rows.text()));
    return i == 1 ? "" : rows.row[i];
  };
  return NeighbourRows(input, options).read(separatorOf(Clues(input, options)), nameAt);
}

}  // namespace

extern const Format kSif{"sif", detect, read};

}  // namespace replique::formats
