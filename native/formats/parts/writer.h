#pragma once

#include <functional>
#include <string>

#include "formats/write.h"

namespace replique::formats {

// Throws InvalidArgument.
[[noreturn]] void refuseToWrite(const std::string& message);

// The text around an edge's two words.
struct EdgeStyle {
  std::string_view before;
  std::string_view between;
  std::string_view after = "";
  // As in an edge list: the lower vertex comes first, and an isolated one is kept as a loop.
  bool listed = false;
};

// What is to be written, and the steps that the formats share.
class Writer {
 public:
  const Graph& graph;
  const Labels& labels;
  const WriteOptions& options;
  const ByteSink& sink;
  const Control& control;

  // For a format that cannot hold them.
  void refuseWeights() const;

  // The names that stand for the vertices in the lines of edges.
  Labels words(const std::function<std::string(Vertex)>& wordOf) const;
  // Those that count from 1.
  Labels numbers() const;

  // A line for each vertex, whose text `append` adds.
  void vertexLines(const ByteSink& to,
                   const std::function<void(std::string&, Vertex)>& append) const;
  // Unless the labels are just the numbers from 1.
  void labelComments(std::string_view mark, const ByteSink& to) const;
  // A line for each edge of the lower triangle.
  void edges(const Labels& words, const EdgeStyle& style) const;
};

}  // namespace replique::formats
