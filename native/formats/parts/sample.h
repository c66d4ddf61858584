#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/bytes/input.h"

namespace replique::formats {

// A file's own count of its vertices and edges.
struct Declared {
  std::optional<std::uint64_t> order;
  std::optional<std::uint64_t> edges;
  std::uint64_t line = 0;
};

// The first lines of an input, from which its format and dialect are judged. It takes nothing from
// the input, and is valid until the next peek.
struct Sample {
  struct Line {
    std::string_view text;
    std::uint64_t number;
    std::uint64_t blanksBefore;
  };

  explicit Sample(Input& input);

  std::vector<Line> lines;  // neither blank nor comments
  // The first few comments above them and the last one, trimmed.
  std::vector<Line> comments;
  std::size_t linesBeforeBareHash = 0;  // before the first later comment that is just #, if any
  std::uint64_t blanksAfter = 0;
  bool whole = false;       // whether they are all the input has
  bool cut = false;         // whether the one line is only the start of a longer one
  std::string_view banner;  // of Matrix Market
  Declared declared;        // by SNAP's comment, "# Nodes: 5 Edges: 7"

 private:
  Sample() = default;
  void take(std::string_view text, const Control& control);
  void takeComment(std::string_view comment, std::uint64_t number);
};

// What follows "%%MatrixMarket", in any case and with any number of marks, if the line starts so.
std::optional<std::string_view> afterBanner(std::string_view line);

}  // namespace replique::formats
