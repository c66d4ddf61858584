#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/input.h"
#include "formats/bytes/lines.h"
#include "formats/graph_file.h"
#include "graph/builder.h"

// What the readers share.
namespace replique::formats {

// Keeps the first warning of each kind, so that a fault on every line is reported once.
class Warnings {
 public:
  // `kind` is a literal.
  bool has(std::string_view kind) const;
  void add(std::string_view kind, std::uint64_t line, const std::string& message);
  std::vector<std::string> take() { return std::move(messages_); }

 private:
  std::vector<std::string_view> kinds_;
  std::vector<std::string> messages_;
};

// Each takes a word of the current line, and fails with that line.
std::uint64_t countFrom(std::string_view word, std::string_view what, const Lines& lines);
Vertex orderFrom(std::string_view word, const Lines& lines);
// From a number that counts from `first` to one that counts from 0.
Vertex vertexFrom(std::string_view word, Vertex order, const Lines& lines, Vertex first = 1);
double weightFrom(std::string_view word, Vertex vertex, const Lines& lines, Warnings& warnings);
void expectEnd(std::string_view rest, const Lines& lines);

// As above, for the weight of `owner`, such as "node 7".
double weightFrom(std::string_view word, const std::string& owner, std::uint64_t line,
                  Warnings& warnings);

// The next line that is neither blank nor a comment, trimmed.
bool nextContent(Lines& lines, std::string_view& line);
// Text as it is, or if it is not UTF-8 then from Windows-1252, with a warning and by way of
// `storage`.
std::string_view asUtf8(std::string_view text, std::string& storage, std::uint64_t line,
                        Warnings& warnings);
// For a file that ends after `count` of the `what` that it needs for its vertices.
[[noreturn]] void failCutOff(Vertex order, Vertex count, const char* what);

// Throws LimitExceeded past kMaxOrder.
Vertex declaredOrder(std::uint64_t order, std::uint64_t line);
// Throws LimitExceeded if the input, now read, is too small to have so many vertices.
void requireBacking(std::uint64_t order, const Input& input);

// The graph with these weights, if their sum is finite.
Graph weighted(const Graph& graph, std::span<const double> weights);

struct EdgeCounts {
  std::uint64_t listed = 0;  // with loops, repeats and those that were left out
  std::uint64_t loops = 0;
  std::uint64_t leftOut = 0;
};

// Takes edges one at a time or as scanned pairs, and counts them.
class EdgeSink {
 public:
  explicit EdgeSink(Vertex order) : order_(order), builder_(order) {}

  // A pair that is no edge is only counted.
  void add(Vertex u, Vertex v, bool isEdge = true) {
    ++counts.listed;
    counts.leftOut += !isEdge;
    if (!isEdge) return;
    pending_.push_back(u);
    pending_.push_back(v);
    counts.loops += u == v;
    if (pending_.size() >= kBatch) flush();
  }
  void addOneBased(std::span<const std::uint64_t> ends);

  EdgeCounts counts;

  Graph finish(const Control& control);
  // The same, for an order that a header declared.
  Graph finish(const Input& input);

 private:
  static constexpr std::size_t kBatch = std::size_t{1} << 15;

  void flush();

  Vertex order_;
  GraphBuilder builder_;
  std::vector<Vertex> pending_;
};

// Fails if edges are missing, and warns of any other count that the usual habits do not explain.
void checkEdgeCount(std::uint64_t declared, const EdgeCounts& counts, const Graph& graph,
                    std::uint64_t headerLine, Warnings& warnings);

// Takes the next line that has content, which must be just the number of vertices.
Vertex readOrderLine(Lines& lines);

}  // namespace replique::formats
