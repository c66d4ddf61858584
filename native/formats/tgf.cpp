// The trivial graph format: a row "id label" for each node, a line of just #, and a row "id id
// label" for each edge.
#include <set>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/document.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  // The line of # may lie past the sample.
  const bool hasHash = clues.linesBeforeBareHash > 0;
  if (!hasHash && clues.whole) return Fit::No;
  std::set<std::string_view> ids;
  bool allPairs = true;
  for (std::size_t i = 0; i < clues.lines.size(); ++i) {
    std::string_view rest = clues.lines[i].text;
    const std::string_view first = takeWord(rest);
    const std::string_view second = takeWord(rest);
    if (!hasHash || i < clues.linesBeforeBareHash) {
      if (!ids.insert(first).second) return Fit::No;
      allPairs = allPairs && allDigits(second) && second != first;
    } else if (!ids.contains(first) || !ids.contains(second)) {
      return Fit::Valid;
    }
  }
  if (!hasHash) return Fit::Valid;
  if (clues.lines.size() > clues.linesBeforeBareHash) return allPairs ? Fit::Possible : Fit::Likely;
  return allPairs ? Fit::Valid : Fit::Doubtful;
}

GraphFile read(Input& input, const ReadOptions& options) {
  Lines lines(input);
  Document document(options, input.control());
  std::string recoded;
  bool inEdges = false;
  for (std::string_view line; lines.next(line);) {
    line = trimmed(asUtf8(line, recoded, lines.number(), document.warnings));
    inEdges = inEdges || line == "#";
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view first = takeWord(line);
    if (!inEdges) {
      document.add(Document::Node{first, trimmed(line), {}, {}}, lines.number());
      continue;
    }
    Document::Edge edge{first, takeWord(line), {}};
    if (parseReal(trimmed(line))) edge.weight = trimmed(line);
    document.add(edge, lines.number());
  }
  if (!inEdges)
    document.warnings.add("hash", 0, "no line is just #, so all are read as TGF's nodes");
  return std::move(document).finish({.directed = true, .prefersNames = true});
}

}  // namespace

extern const Format kTgf{"tgf", detect, read};

}  // namespace replique::formats
