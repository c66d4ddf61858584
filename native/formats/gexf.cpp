// Gephi's GEXF, which lib/io/documents reads.
#include "formats/format.h"
#include "formats/parts/xml.h"

namespace replique::formats {
namespace {

Fit detect(const Clues& clues) { return rootElement(clues) == "gexf" ? Fit::Sure : Fit::No; }

}  // namespace

extern const Format kGexf{
    .name = "gexf", .detect = detect, .hasAttributes = true, .markIsAName = true};

}  // namespace replique::formats
