#pragma once

#include "formats/table/dialect.h"
#include "formats/table/sampled_table.h"

namespace replique::formats {

// Takes the rows that come before the edges, from the top: titles, counts and a header. What it
// learns goes into the dialect, with columns by their places in the sampled table.
class Preamble {
 public:
  Preamble(Table rows, Dialect& dialect, Warnings& warnings)
      : rows_(rows), dialect_(dialect), warnings_(warnings) {}

  // Returns the rows that are left.
  Table read(bool hasHeader);
  // With a field for each column of the rows.
  const std::optional<Cells>& header() const { return header_; }

 private:
  // Each returns whether another such row may follow.
  bool takeLeadingRow(bool hasHeader);
  bool takeCount();
  bool takeHeader();

  void doubt(const std::string& judgement);
  void skipRow();

  Table rows_;
  Dialect& dialect_;
  Warnings& warnings_;
  std::optional<Cells> header_;
  bool counted_ = false;
};

// Whether neither name at the start of the first row comes again.
bool startsWithStrangers(Table rows);
// The median, and at least 2.
std::size_t usualWidth(Table rows);

}  // namespace replique::formats
