// A row for each vertex: its name and then its neighbours, as "a b c" or "a: b, c".
#include <set>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/named_edges.h"
#include "formats/table/rows.h"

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
  if (rows.size() < 3) return Fit::No;
  std::set<std::string_view> heads;
  for (const Cells& row : rows) {
    if (!heads.insert(row[0]).second) return Fit::No;
  }
  // The first two rows may be a title or counts.
  std::set<std::size_t> widths;
  for (const Cells& row : rows.subspan(2)) widths.insert(row.fields.size());
  if (widths.size() >= 3) return Fit::Likely;

  const auto namesAStranger = [&](const Cells& row) {
    return std::ranges::any_of(row.fields, [&](const auto& name) { return !heads.contains(name); });
  };
  if (!clues.hasAllRows() || countRows(rows, namesAStranger) > 0) return Fit::No;
  const bool hasWide = countRows(rows, [](const Cells& row) { return row.fields.size() > 2; }) > 0;
  const bool hasPair = countRows(rows, [](const Cells& row) { return row.fields.size() > 1; }) > 0;
  return (hasPair && widths.contains(1)) || (hasWide && isSymmetric(rows)) ? Fit::Likely : Fit::No;
}

GraphFile read(Input& input, const ReadOptions& options) {
  const Clues clues(input, options);
  const bool colons = hasColons(clues);
  const char separator = colons ? ' ' : clues.separator();
  Lines lines(input);
  Warnings warnings;
  NamedEdges edges(options, warnings, input.control());
  for (Rows rows(lines, separator, warnings); rows.next();) {
    std::optional<Vertex> head;
    for (std::size_t i = 0; i < rows.row.size(); ++i) {
      const bool quoted = rows.row.isQuoted(i);
      const std::string_view name = colons && !quoted ? bare(rows.row[i]) : rows.row[i];
      if (name.empty() && !head)
        failAt(rows.line(), "expected a vertex first, got " + shown(rows.text()));
      if (name.empty()) continue;
      const Vertex v = edges.vertexNamed(name, quoted, rows.line());
      if (head) edges.pairs.add(*head, v);
      head = head.value_or(v);
    }
  }
  edges.mergeSpellings();
  return std::move(edges).finish(true);
}

}  // namespace

extern const Format kAdjacencyList{"adjacency-list", detect, read};

}  // namespace replique::formats
