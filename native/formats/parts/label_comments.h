#pragma once

#include <string>
#include <string_view>

#include "formats/bytes/lines.h"
#include "formats/parts/labels.h"

// DIMACS and Matrix Market number their vertices, so other labels travel in comments, one for each
// vertex in order: `replique-label 7 42` or `replique-label 8 "name"`. Within the quotes, % and two
// hexadecimal digits stand for a byte.
namespace replique::formats {

void appendLabelComment(std::string& text, const Labels& labels, Vertex v);

// Adds to `labels` if `comment`, which has lost its mark, is such a comment.
void readLabelComment(std::string_view comment, const Lines& lines, Labels& labels);

// Fails unless there are none, or one for each vertex.
void checkLabelCount(const Labels& labels, Vertex order);

}  // namespace replique::formats
