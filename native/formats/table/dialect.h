#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/parts/clues.h"
#include "formats/parts/reading.h"

namespace replique::formats {

// How an edge list is laid out.
struct Dialect {
  char separator = ' ';
  std::size_t source = 0;  // the columns of an edge's ends
  std::size_t target = 1;
  std::optional<std::size_t> weight;
  std::vector<Column> columns;      // those three as the user would name them
  std::size_t width = 2;            // of most rows, or of the header
  std::uint64_t skippedLines = 0;   // titles, counts and the header end here
  std::string header;               // as written, if there is one
  bool namedColumns = false;        // whether the header or the user says which are the ends
  bool mayStartWithCounts = false;  // whether a first row of two integers may be "n m"
  bool numbered = false;            // whether the first rows have numbers as their ends
  bool directed = true;             // as far as anyone knows
  Declared declared;
  // In a bipartite file each column numbers its own vertices.
  bool bipartite = false;
  std::optional<std::uint64_t> leftOrder;
  Warnings warnings;  // of what was judged
};

// What a bipartite file's targets have added to them, to tell them from its sources.
constexpr std::int64_t kRightSide = std::int64_t{1} << 52;

// The first line of the CSV and TSV files that are written here.
inline std::string ownHeader(char separator) {
  return std::string("source") + separator + "target";
}

Dialect judgeDialect(const Clues& clues);

GraphFile readTable(Input& input, Dialect dialect, const ReadOptions& options);

// What settles a doubt about the first row.
constexpr std::string_view kHeaderRemedy =
    "set header to true (--header) if it is a header, or to false (--no-header) if it is an edge";
constexpr std::string_view kNodeTableRemedy =
    "if a table of nodes comes first, end it with a line of # and set format to tgf (--format)";

}  // namespace replique::formats
