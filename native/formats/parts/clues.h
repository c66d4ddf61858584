#pragma once

#include <optional>

#include "formats/graph_file.h"
#include "formats/parts/sample.h"
#include "formats/table/sampled_table.h"

namespace replique::formats {

// What a format is detected by: the first lines, and the user's options.
class Clues : public Sample {
 public:
  Clues(Input& input, const ReadOptions& options) : Sample(input), options(options) {}

  const ReadOptions& options;

  // Trimmed; empty if there is none.
  std::string_view firstLine() const { return lines.empty() ? "" : trimmed(lines[0].text); }

  // The user's, or else the one that suits the lines best.
  char separator() const {
    if (!separator_) separator_ = options.separator ? *options.separator : judgeSeparator(*this);
    return *separator_;
  }
  // The first rows, split by that.
  Table rows() const {
    if (!table_) table_ = splitSample(*this, separator());
    return table_->rows;
  }

 private:
  mutable std::optional<char> separator_;
  mutable std::optional<SampledTable> table_;
};

}  // namespace replique::formats
