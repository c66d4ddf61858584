#pragma once

#include "formats/parts/id_table.h"
#include "formats/parts/line_reader.h"

namespace replique::formats {

// Reads a file whose vertices are whatever ids occur in it.
class NamedEdges : public LineReader {
 public:
  using LineReader::LineReader;

 protected:
  IdTable ids_{control_};
  EdgeCollector pairs_{control_};
  std::uint64_t words_ = 0;  // the ids that are not integers of any length
  bool keepsSpellings_ = options_.exactNames == true;  // two of one name stay two vertices

  // For an id of any kind, in UTF-8.
  Vertex vertexNamed(std::string_view name, bool quoted, std::uint64_t line);

  // Joins the ids that are one name in different spellings. Call it once, after the last pair.
  // If the file `mayBeOurs` they stay apart, unless the user says otherwise.
  void mergeSpellings(bool mayBeOurs = false);
  GraphFile finish(bool directed);

 private:
  std::string firstWord_;
  std::uint64_t firstWordLine_ = 0;
  bool hasOtherSpellings_ = false;
  bool hasLooseAccents_ = false;
  bool hasNoBreakSpaces_ = false;
};

}  // namespace replique::formats
