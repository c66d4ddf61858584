#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/reading.h"
#include "formats/sample.h"

namespace replique::formats {

// How an edge list is laid out.
struct Dialect {
  char separator = ' ';
  std::size_t source = 0;  // the columns of an edge's ends
  std::size_t target = 1;
  std::size_t width = 2;            // of most rows, or of the header
  std::uint64_t skippedLines = 0;   // titles, counts and the header end here
  std::string header;               // as written, if there is one
  bool namedColumns = false;        // whether the header says which columns are the ends
  bool mayStartWithCounts = false;  // whether a first row of two integers may be "n m"
  Declared declared;
};

Dialect judgeDialect(const Sample& sample, std::optional<bool> header, Warnings& warnings);

// What settles a doubt about the first row.
constexpr std::string_view kHeaderRemedy =
    "set header to true (--header) if it is a header, or to false (--no-header) if it is an edge";

}  // namespace replique::formats
