#pragma once

#include "formats/parts/named_edges.h"
#include "formats/table/dialect.h"

// The numbers of vertices and edges that an edge list gives, or may give, above its rows.
namespace replique::formats {

// A first row of two integers, held back until the rest shows whether they count it.
struct FirstRow {
  std::int64_t order;
  std::int64_t edges;
  std::uint64_t line;
  bool repeated = false;  // whether it is an edge of the rest, so that it makes no difference

  void compare(std::int64_t u, std::int64_t v) {
    repeated |= (u == order && v == edges) || (v == order && u == edges);
  }
};

// Whether it is an edge, given the rows after it and their ids. If not, it becomes `declared`.
// Fails where it may be either.
bool isAnEdge(const FirstRow& first, std::uint64_t rows, const IdTable& ids, Declared& declared,
              Warnings& warnings);

// Adds the vertices that are declared but in no edge, where it is plain which those are. Warns of
// counts that do not fit.
void honourCounts(const Dialect& dialect, std::uint64_t rows, const Input& input, IdTable& ids,
                  Warnings& warnings);

}  // namespace replique::formats
