#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "formats/bytes/text.h"
#include "formats/parts/sample.h"

// The first rows of an edge list, split into fields.
namespace replique::formats {

constexpr std::size_t kSampledRows = 256;

struct Cells {
  std::vector<std::string> fields;
  std::size_t width;
  const Sample::Line* line;
  std::uint64_t lastLine;  // a quoted field may go on over several

  std::string_view operator[](std::size_t i) const {
    return i < fields.size() ? std::string_view(fields[i]) : "";
  }
  // The first field that is this name, in any case if none is so exactly.
  std::optional<std::size_t> find(std::string_view name) const;
  bool isNumber(std::size_t i) const { return parseReal((*this)[i]).has_value(); }
  bool isNumeric() const { return isNumber(0) && isNumber(1); }
};
using Table = std::span<const Cells>;
// The two columns that make an edge.
using Ends = std::pair<std::size_t, std::size_t>;

template <typename Test>
std::size_t countRows(Table rows, const Test& test) {
  return std::size_t(std::count_if(rows.begin(), rows.end(), test));
}

// Without the columns that are empty in every row.
struct SampledTable {
  std::vector<Cells> rows;
  std::vector<std::size_t> columns;  // where each that is left lies in the file
  std::size_t emptyColumns = 0;

  std::size_t inFile(std::size_t column) const {
    return column < columns.size() ? columns[column] : column + emptyColumns;
  }
  // Makes these two columns the first two, in the rows that have them.
  void bringToFront(std::size_t first, std::size_t second);
};

// A line that does not split cleanly counts as one field. With `strict`, so does one that has signs
// of the wrong separator.
SampledTable splitSample(const Sample& sample, char separator, bool strict = false);

char judgeSeparator(const Sample& sample);

}  // namespace replique::formats
