#pragma once

#include <optional>

#include "formats/parts/reading.h"
#include "formats/table/sampled_table.h"

// What a table's columns hold, judged by their values. The rows are those below any header.
namespace replique::formats {

// Whether the second column says how the first and the third are related, as in "A binds B".
bool hasRelationColumn(Table rows);
// Such as -- or ->.
bool isArrow(std::string_view field);

// The column of the edges' weights, if there seems to be one. `header` may be null.
std::optional<std::size_t> weightColumn(Table rows, const Cells* header, std::size_t source,
                                        std::size_t target);

// Why these two columns may not be the ends of the edges, if there is a reason. It numbers the
// columns from 1, by their places in the file.
std::optional<std::string> doubtAboutEnds(Table rows, std::size_t source, std::size_t target,
                                          const SampledTable& table);

}  // namespace replique::formats
