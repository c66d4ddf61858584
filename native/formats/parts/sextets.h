#pragma once

#include "formats/parts/clues.h"

// McKay's graph6 and sparse6: a graph to a line, with six bits to a character, offset by 63, and
// vertices from 0.
namespace replique::formats {

constexpr std::string_view kGraph6Mark = ">>graph6<<";
constexpr std::string_view kSparse6Mark = ">>sparse6<<";

bool allSextets(std::string_view text);
// The characters that follow the order in a graph6 line.
std::uint64_t graph6Length(std::uint64_t order);
// Whether a line has just the length that its first characters ask for.
bool isWholeGraph6(std::string_view line);
// Whether the sample's last line could be a graph of either kind.
bool endsInSextets(const Sample& sample);

// One graph's line. It may be gigabytes long, so it is never held whole.
class Sextets {
 public:
  // The input is at the graph, whose first characters are `lead`.
  Sextets(Input& input, std::uint64_t line, std::string_view lead);

  Input& input;
  Vertex order() const { return order_; }
  [[noreturn]] void fail(const std::string& message) const;
  // Empty at the end of the graph.
  std::string_view next();

 private:
  Vertex order_ = 0;
  std::uint64_t line_;
};

// These are in graph6.cpp and sparse6.cpp.
GraphFile decodeGraph6(Input& input, std::uint64_t line);
GraphFile decodeSparse6(Input& input, std::uint64_t line);

// Passes over blank lines and marks, and counts the lines. Returns false at the end.
bool skipToGraph(Input& input, std::uint64_t& line);
// Of either kind.
GraphFile readGraphLine(Input& input, std::uint64_t line);
// The whole of an input that must have just one.
GraphFile readOnlyGraph(Input& input, GraphFile (*decode)(Input&, std::uint64_t));

// Neither of these waits for more than the first bytes of an input.
bool startsWithWholeGraph6(Input& input);
bool hasWholeLine(const Input& input);

}  // namespace replique::formats
