#include "formats/detect.h"

#include <algorithm>

#include "formats/lines.h"
#include "formats/text.h"

namespace replique::formats {
namespace {

// Whether the line is this letter and then `counts` integers.
bool isRecord(std::string_view line, std::string_view letter, int counts) {
  if (!equalsInAnyCase(takeWord(line), letter)) return false;
  while (counts--) {
    if (!allDigits(takeWord(line))) return false;
  }
  return true;
}

const char* foreignFormat(std::string_view line) {
  line = trimmed(line);
  const auto startsWith = [&](std::string_view lower) {
    return equalsInAnyCase(line.substr(0, lower.size()), lower);
  };
  if (startsWith("<!doctype html") || startsWith("<html")) return "a web page";
  if (startsWith("<?xml") || startsWith("<graphml") || startsWith("<gexf")) return "XML";
  if (startsWith("version https://git-lfs")) return "a Git LFS pointer";
  if (startsWith("*vertices") || startsWith("*network")) return "a Pajek file";
  if (startsWith(">>digraph6<<")) return "digraph6";
  if (startsWith("graph [") || startsWith("creator \"") || line == "graph") return "GML";
  if ((startsWith("graph") || startsWith("digraph") || startsWith("strict ")) &&
      line.find('{') != std::string_view::npos && line.find("{}") == std::string_view::npos &&
      line.find("{'") == std::string_view::npos) {
    return "a DOT file";
  }
  if (line == "{" || line == "[" || startsWith("{\"") || startsWith("[[") || startsWith("[{")) {
    return "JSON";
  }
  return nullptr;
}

}  // namespace

bool isDimacs(const Sample& sample) {
  std::size_t others = 0;
  bool prose = false;
  for (const Sample::Line& line : sample.lines) {
    std::string_view rest = line.text;
    const std::string_view word = takeWord(rest);
    if (equalsInAnyCase(word, "c")) {
      // "c d" and "c d 0.5" may be edges.
      const bool bare = takeWord(rest).empty();
      const std::string_view third = takeWord(rest);
      prose |= bare || (!third.empty() && !parseReal(third) && third[0] != '{');
      continue;
    }
    if (isProblemLine(line.text) || isRecord(line.text, "p", 2)) return true;
    if (others <= 1 && isRecord(line.text, "e", 2)) return true;
    if (equalsInAnyCase(word, "p") && !others) {
      // Another DIMACS problem, such as "p cnf 20 91", which the reader refuses by name.
      takeWord(rest);
      const bool counted = allDigits(takeWord(rest));
      if (counted && allDigits(takeWord(rest))) return true;
    }
    if (lowered(word[0]) != 'c' && ++others > 8) return false;
  }
  // Nothing but comments, after the length of a binary preamble if there is one.
  const bool length = !sample.lines.empty() && allDigits(sample.lines[0].text);
  return prose && others == length && !sample.declared.line;
}

Detection detectFormat(const Sample& sample) {
  if (!sample.banner.empty()) return {Format::MatrixMarket};
  if (sample.lines.empty()) return {Format::EdgeList};
  const Sample::Line& first = sample.lines[0];
  if (isDimacs(sample)) {
    const bool binary = first.number == 1 && allDigits(trimmed(first.text));
    return {binary ? Format::DimacsBinary : Format::Dimacs};
  }
  if (sample.declared.line) return {Format::EdgeList};
  if (const auto format = detectGraph6(sample)) return {*format};
  if (const char* name = foreignFormat(first.text)) {
    failAt(first.number, std::string("this looks like ") + name +
                             ", not DIMACS, Matrix Market, METIS, graph6, sparse6 or an edge list");
  }
  if (first.text.find('\0') != std::string_view::npos) {
    failAt(first.number, "this is binary data in no known graph format");
  }
  return detectMetis(sample).value_or(Detection{Format::EdgeList});
}

}  // namespace replique::formats
