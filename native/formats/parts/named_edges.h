#pragma once

#include "formats/parts/edge_rule.h"
#include "formats/parts/id_table.h"

namespace replique::formats {

// The graph of a file whose vertices are whatever ids occur in it.
class NamedEdges {
 public:
  NamedEdges(const ReadOptions& options, Warnings& warnings, const Control& control)
      : ids(control),
        pairs(control),
        rule(options, warnings),
        warnings_(warnings),
        control_(control),
        options_(options),
        keepsSpellings_(options.exactNames == true) {}

  IdTable ids;
  EdgeCollector pairs;
  EdgeRule rule;

  // For an id of any kind, in UTF-8.
  Vertex vertexNamed(std::string_view name, bool quoted, std::uint64_t line);
  // The number of ids that are not integers of any length.
  std::uint64_t words() const { return words_; }
  // From now on two spellings of one name stay two vertices.
  void keepSpellings() { keepsSpellings_ = true; }

  // Joins the ids that are one name in different spellings. Call it once, after the last pair.
  // If the file `mayBeOurs` they stay apart, unless the user says otherwise.
  void mergeSpellings(bool mayBeOurs = false);
  GraphFile finish(bool directed) &&;

 private:
  Warnings& warnings_;
  const Control& control_;
  const ReadOptions& options_;
  std::uint64_t words_ = 0;
  std::string firstWord_;
  std::uint64_t firstWordLine_ = 0;
  bool keepsSpellings_;
  bool hasOtherSpellings_ = false;
  bool hasLooseAccents_ = false;
  bool hasNoBreakSpaces_ = false;
};

}  // namespace replique::formats
