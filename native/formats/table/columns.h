#pragma once

#include "formats/table/sampled_table.h"

// What a table's columns hold, judged by their values. The rows are those below any header.
namespace replique::formats {

// Whether the second column says how the first and the third are related, as in "A binds B".
bool hasRelationColumn(Table rows);
// Such as -- or ->.
bool isArrow(std::string_view field);

// The column of the edges' weights, if there seems to be one. `header` may be null.
std::optional<std::size_t> weightColumn(Table rows, const Cells* header, Ends ends);

// The pairs of columns that the header offers as the ends, best first. None if it names no pair.
std::vector<Ends> endsByHeader(Table rows, const Cells& header, Ends usual);
// Another pair that would do as well as the chosen one, by its values.
std::optional<Ends> otherEnds(Table rows, Ends chosen);

// Whether each row is a name of its own and then numbers, as in a table of people by clubs. With
// `marksOnly` those must be 0, 1 or nothing.
bool crossesTwoKinds(Table rows, bool marksOnly);

}  // namespace replique::formats
