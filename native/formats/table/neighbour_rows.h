#pragma once

#include "formats/parts/named_edges.h"
#include "formats/table/rows.h"

namespace replique::formats {

// Reads rows that each name a vertex and then its neighbours. `nameAt(rows, i)` gives the name in
// field i of the last row, or nothing if that field holds no vertex.
template <typename NameAt>
GraphFile readNeighbourRows(Input& input, const ReadOptions& options, char separator,
                            const NameAt& nameAt) {
  Lines lines(input);
  Warnings warnings;
  NamedEdges edges(options, warnings, input.control());
  for (Rows rows(lines, separator, warnings); rows.next();) {
    if (nameAt(rows, 0).empty())
      failAt(rows.line(), "expected a vertex first, got " + shown(rows.text()));
    const Vertex head = edges.vertexNamed(nameAt(rows, 0), rows.row.isQuoted(0), rows.line());
    for (std::size_t i = 1; i < rows.row.size(); ++i) {
      if (const std::string_view name = nameAt(rows, i); !name.empty())
        edges.pairs.add(head, edges.vertexNamed(name, rows.row.isQuoted(i), rows.line()));
    }
  }
  edges.mergeSpellings();
  return std::move(edges).finish(true);
}

}  // namespace replique::formats
