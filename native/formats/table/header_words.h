#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "formats/table/sampled_table.h"

// The words that give away the header of an edge list, in any case and with any punctuation.
namespace replique::formats {

using Columns = std::optional<std::pair<std::size_t, std::size_t>>;

// Columns such as source and target, or from and to. No other row is likely to have both.
Columns sourceAndTarget(const Cells& row);
bool namesAnEnd(std::string_view word);

// Neighbours such as node1 and node2, or protein_a and protein_b.
Columns twins(const Cells& row);

// Whether the row, above `rest`, has words for the graph or its vertices, and not their names.
bool soundsLikeHeader(const Cells& row, Table rest);

bool namesAWeight(std::string_view word);
// Such as a time or an id.
bool namesNoWeight(std::string_view word);

// Whether a first column of this name numbers the rows.
bool namesAnIndex(std::string_view word);

}  // namespace replique::formats
