#pragma once

#include "formats/table/sampled_table.h"

// The words that give away the header of an edge list, in any case and with any punctuation.
namespace replique::formats {

// Columns such as source and target, or from and to. No other row is likely to have both.
std::optional<Ends> sourceAndTarget(const Cells& row);
bool namesAnEnd(std::string_view word);

// Such as node1 and node2, or protein_a and protein_b. Past the first two they must be neighbours.
std::vector<Ends> twins(const Cells& row);

// Whether the row, above `rest`, has words for the graph or its vertices, and not their names.
bool soundsLikeHeader(const Cells& row, Table rest);

bool namesAWeight(std::string_view word);
// Such as a time or an id.
bool namesNoWeight(std::string_view word);

// Whether a first column of this name numbers the rows.
bool namesAnIndex(std::string_view word);

}  // namespace replique::formats
