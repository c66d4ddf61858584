// A row for each vertex: its name and then its neighbours, as "a b c" or "a: b, c".
#include <set>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/table/neighbour_rows.h"

namespace replique::formats {
namespace {

bool hasColons(const Sample& sample) {
  return !sample.lines.empty() && std::ranges::all_of(sample.lines, [](Sample::Line line) {
    const std::string_view head = takeWord(line.text);
    return head.size() > 1 && head.ends_with(':');
  });
}

// Without the punctuation of "a: [b, c]".
std::string_view bare(std::string_view field) {
  field.remove_prefix(std::min(field.find_first_not_of('['), field.size()));
  return field.substr(0, field.find_last_not_of(":,]") + 1);
}

// Whether each row's vertex is in the rows of all its neighbours.
bool isSymmetric(Table rows) {
  std::set<std::pair<std::string_view, std::string_view>> arcs;
  for (const Cells& row : rows) {
    for (std::size_t i = 1; i < row.fields.size(); ++i) arcs.emplace(row[0], row[i]);
  }
  return std::ranges::all_of(arcs, [&](auto arc) {
    return arcs.contains({arc.second, arc.first});
  });
}

Fit detect(const Clues& clues) {
  if (clues.options.header) return Fit::No;
  // One such line may as well be a message, such as "404: Not Found".
  if (hasColons(clues)) return clues.lines.size() > 1 ? Fit::Likely : Fit::Doubtful;
  // NetworkX writes the time in its second comment.
  if (clues.comments.size() > 1 && clues.comments[1].text.starts_with("# GMT ")) return Fit::Likely;
  const Table rows = clues.rows();
  if (rows.size() < 3) return Fit::Valid;
  std::set<std::string_view> heads;
  for (const Cells& row : rows) {
    if (!heads.insert(row[0]).second) return Fit::Valid;
  }
  // The first two rows may be a title or counts.
  std::set<std::size_t> widths;
  for (const Cells& row : rows.subspan(2)) widths.insert(row.fields.size());
  if (widths.size() >= 3) return Fit::Likely;

  const auto namesAStranger = [&](const Cells& row) {
    return std::ranges::any_of(row.fields, [&](const auto& name) { return !heads.contains(name); });
  };
  const bool seesAllRows = clues.whole && rows.size() < kSampledRows;
  if (!seesAllRows || countRows(rows, namesAStranger) > 0) return Fit::Valid;
  const bool hasWide = countRows(rows, [](const Cells& row) { return row.fields.size() > 2; }) > 0;
  const bool hasPair = countRows(rows, [](const Cells& row) { return row.fields.size() > 1; }) > 0;
  return (hasPair && widths.contains(1)) || (hasWide && isSymmetric(rows)) ? Fit::Likely
                                                                           : Fit::Valid;
}

GraphFile read(Input& input, const ReadOptions& options) {
  const Clues clues(input, options);
  const bool colons = hasColons(clues);
  const auto nameAt = [&](const Rows& rows, std::size_t i) {
    return colons && !rows.row.isQuoted(i) ? bare(rows.row[i]) : rows.row[i];
  };
  return NeighbourRows(input, options).read(colons ? ' ' : clues.separator(), nameAt);
}

}  // namespace

extern const Format kAdjacencyList{"adjacency-list", detect, read};

}  // namespace replique::formats
