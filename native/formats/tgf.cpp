// The trivial graph format: a row "id label" for each node, a line of just #, and a row "id id
// label" for each edge.
#include <set>

#include "formats/format.h"
#include "formats/parts/clues.h"
#include "formats/parts/document.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) {
  if (clues.linesBeforeBareHash == 0) return Fit::No;
  std::set<std::string_view> ids;
  bool allPairs = true;
  for (std::size_t i = 0; i < clues.lines.size(); ++i) {
    std::string_view rest = clues.lines[i].text;
    const std::string_view first = takeWord(rest);
    const std::string_view second = takeWord(rest);
    if (i < clues.linesBeforeBareHash) {
      if (!ids.insert(first).second) return Fit::No;
      allPairs = allPairs && allDigits(second) && second != first;
    } else if (!ids.contains(first) || !ids.contains(second)) {
      return Fit::No;
    }
  }
  const bool hasEdges = clues.lines.size() > clues.linesBeforeBareHash;
  if (allPairs) return Fit::No;
  return hasEdges ? Fit::Likely : Fit::Doubtful;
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
  return std::move(document).finish({.directed = true, .prefersNames = true});
}

}  // namespace

extern const Format kTgf{"tgf", detect, read};

}  // namespace replique::formats
