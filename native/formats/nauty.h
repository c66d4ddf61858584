#pragma once

#include "formats/bytes/input.h"
#include "formats/graph_file.h"

// Inputs with many graphs in graph6 or sparse6, one to a line.
namespace replique::formats {

// Passes over blank lines and marks, and counts the lines. Returns false at the end.
bool skipToGraph(Input& input, std::uint64_t& line);
// Of either kind.
GraphFile readGraphLine(Input& input, std::uint64_t line);

// Neither of these waits for more than the first bytes of an input.
bool startsWithWholeGraph6(Input& input);
bool hasWholeLine(const Input& input);

}  // namespace replique::formats
