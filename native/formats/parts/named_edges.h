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
        mutual_(options.mutual == true),
        keepsSpellings_(options.exactNames) {}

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
  void mergeSpellings();
  GraphFile finish(bool directed) &&;

 private:
  void warnOfStrayWord();

  Warnings& warnings_;
  const Control& control_;
  bool mutual_;
  std::uint64_t words_ = 0;
  std::string firstWord_;
  std::uint64_t firstWordLine_ = 0;
  bool keepsSpellings_;
  bool hasOtherSpellings_ = false;
  bool hasLooseAccents_ = false;
};

}  // namespace replique::formats
