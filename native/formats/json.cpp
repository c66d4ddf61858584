// JSON, which lib/io/documents reads.
#include "formats/format.h"
#include "formats/parts/clues.h"

namespace replique::formats {
namespace {

// A name in an edge list may start with a bracket too, but then goes on like a name.
Fit detect(const Clues& clues) {
  const std::string_view line = clues.firstLine();
  if (!line.starts_with('{') && !line.starts_with('[')) return Fit::No;
  const std::string_view rest = trimmed(line.substr(1));
  const std::string_view next = line[0] == '{' ? "\"}" : "[{]";
  return rest.empty() || next.find(rest[0]) != std::string_view::npos ? Fit::Sure : Fit::No;
}

}  // namespace

extern const Format kJson{
    .name = "json", .detect = detect, .hasAttributes = true, .markIsAName = true};

}  // namespace replique::formats
