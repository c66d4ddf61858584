// The table of formats.
#include "base/error.h"
#include "formats/bytes/text.h"
#include "formats/format.h"

namespace replique::formats {

extern const Format kMatrixMarket, kPace, kDimacsBinary, kDimacs, kKonect, kGraph6, kSparse6,
    kPajek, kGml, kGraphml, kGexf, kJson, kTgf, kLad, kNde, kAdjacencyMatrix, kMetis, kSif,
    kAdjacencyList, kEdgeList;

std::span<const Format* const> allFormats() {
  static const Format* const kAll[] = {
      &kMatrixMarket,     // a banner, or else a size line
      &kPace,             // "p td"
      &kDimacsBinary,     // a length, and then as DIMACS
      &kDimacs,           // "p edge"
      &kKonect,           // "% sym"
      &kGraph6,           // one word to a line
      &kSparse6,          // the same, after a colon
      &kJson,             // a brace or a bracket
      &kPajek,            // "*Vertices"
      &kGml,              // "graph ["
      &kGraphml,          // by the root element
      &kGexf,             // likewise
      &kTgf,              // nodes, "#", edges
      &kLad,              // rows that start with their lengths
      &kNde,              // degrees, then edges
      &kAdjacencyMatrix,  // as many rows as columns
      &kMetis,            // counts, then symmetric rows
      &kSif,              // a relation between the ends
      &kAdjacencyList,    // a row for each vertex
      &kEdgeList,         // anything else
  };
  return kAll;
}

const Format& formatNamed(std::string_view name) {
  for (const Format* format : allFormats()) {
    if (format->name == name) return *format;
  }
  throw Error(ErrorCode::InvalidOption, "format: there is none called " + std::string(name));
}

const Format* formatOfPath(std::string_view path) {
  static const std::pair<std::string_view, const Format*> kExtensions[] = {
      {"mtx", &kMatrixMarket}, {"mm", &kMatrixMarket}, {"net", &kPajek},
      {"paj", &kPajek},        {"gml", &kGml},         {"tgf", &kTgf},
      {"lad", &kLad},          {"nde", &kNde},         {"graph", &kMetis},
      {"metis", &kMetis},      {"sif", &kSif},         {"adjlist", &kAdjacencyList}};
  const auto extension = [&] { return path.substr(path.rfind('.') + 1); };
  if (equalsInAnyCase(extension(), "gz")) path = path.substr(0, path.rfind('.'));
  for (const auto& [known, format] : kExtensions) {
    if (equalsInAnyCase(extension(), known)) return format;
  }
  return nullptr;
}

}  // namespace replique::formats
