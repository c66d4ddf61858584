// The PACE challenges' graphs: DIMACS with another problem's name, and no e before an edge.
#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/dimacs_preamble.h"
#include "formats/parts/writer.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  for (const Sample::Line& line : clues.lines) {
    std::string_view rest = line.text;
    const std::string_view word = takeWord(rest);
    if (equalsInAnyCase(word, "c")) continue;
    const bool named = equalsInAnyCase(word, "p") && isPaceProblem(takeWord(rest));
    return named && allDigits(takeWord(rest)) && allDigits(takeWord(rest)) ? Fit::Sure : Fit::No;
  }
  return Fit::No;
}

GraphFile read(Input& input, const ReadOptions& options) {
  return readEdgeLines(input, options, 0);
}

void write(const Writer& writer) {
  writer.refuseWeights();
  writeDimacsPreamble(writer, "td", writer.sink);
  writer.edges(writer.numbers(), {"", " "});
}

}  // namespace

extern const Format kPace{"pace", detect, read, write};

}  // namespace replique::formats
