#pragma once

#include "formats/parts/id_table.h"
#include "formats/parts/reading.h"

// One name, spelled in several ways by the programs that a file has been through.
namespace replique::formats {

// The value of 2.0 or 1e+05, as pandas and R write whole numbers. Nothing for 2, 2.5 or 007.
std::optional<std::int64_t> wholeNumberSpelled(std::string_view name);
// Whether it has a combining mark, or another character that is only a part of a letter.
bool hasLooseAccent(std::string_view name);
// Whether it is such a number, or has such an accent or a no-break space.
bool isOddlySpelled(std::string_view name);

// Adds the labels to `plain`, with numbers and spaces in their plain spellings. Returns the vertex
// that each has there.
Buffer<Vertex> addPlainly(const Labels& labels, IdTable& plain, const Control& control);

// Warns of two ids that are different vertices, but may be meant as one.
void warnOfLookAlikes(const IdTable& ids, Warnings& warnings, const Control& control);

}  // namespace replique::formats
