// DIMACS in text: "p edge n m", and then "e u v" for each edge.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/dimacs_preamble.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) { return isDimacs(clues) ? Fit::Sure : Fit::No; }

GraphFile read(Input& input, const ReadOptions& options) {
  return readEdgeLines(input, options, 'e');
}

void write(const Writer& writer) {
  writeDimacsPreamble(writer, "edge", writer.sink);
  writer.edges(writer.numbers(), {"e ", " "});
}

}  // namespace

extern const Format kDimacs{"dimacs", detect, read, write};

}  // namespace replique::formats
