#pragma once

#include <string>
#include <vector>

#include "formats/bytes/output.h"
#include "formats/parts/labels.h"
#include "graph/graph.h"

namespace replique {

// Some vertices to point out, in a format that has attributes.
struct Marks {
  std::string name;              // of the attribute, in letters; empty for none
  std::vector<Vertex> vertices;  // ascending
};

struct WriteOptions {
  std::string format = "dimacs";
  // Of an edge list: a space, a tab or a comma.
  char separator = ' ';
  Marks marks = {};
};

// Nothing is lost: what the format cannot hold is refused with InvalidArgument, before any output.
void formatGraph(const Graph& graph, const Labels& labels, const WriteOptions& options,
                 const ByteSink& sink, const Control& control);

}  // namespace replique
