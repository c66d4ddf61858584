#pragma once

#include "formats/parts/named_edges.h"
#include "formats/table/rows.h"

namespace replique::formats {

// Reads rows that each name a vertex and then its neighbours.
class NeighbourRows : NamedEdges {
 public:
  using NamedEdges::NamedEdges;

  // `nameAt(rows, i)` gives the name in field i of the last row, or nothing if it holds no vertex.
  GraphFile read(char separator, const auto& nameAt) && {
    for (Rows rows(lines_, separator, warnings_); rows.next();) {
      if (nameAt(rows, 0).empty())
        failAt(rows.line(), "expected a vertex first, got " + shown(rows.text()));
      const Vertex head = vertexNamed(nameAt(rows, 0), rows.row.isQuoted(0), rows.line());
      for (std::size_t i = 1; i < rows.row.size(); ++i) {
        if (const std::string_view name = nameAt(rows, i); !name.empty())
          pairs_.add(head, vertexNamed(name, rows.row.isQuoted(i), rows.line()));
      }
    }
    mergeSpellings();
    return finish(true);
  }
};

}  // namespace replique::formats
