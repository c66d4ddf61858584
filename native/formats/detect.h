#pragma once

#include <string_view>

#include "formats/format.h"
#include "formats/sample.h"

namespace replique::formats {

struct Detection {
  Format format;
  // Whether the content would also do as an edge list.
  bool doubtful = false;
};

// Throws ParseError for an empty file, or one that is plainly in another format.
Detection detectFormat(const Sample& sample);

// Each format's own signs.
bool isDimacs(const Sample& sample);
bool isProblemLine(std::string_view line);
std::optional<Detection> detectMetis(const Sample& sample);
std::optional<Format> detectGraph6(const Sample& sample);

}  // namespace replique::formats
