#pragma once

#include "formats/parts/edge_collector.h"
#include "formats/parts/reading.h"

namespace replique::formats {

// Which of a file's pairs are edges, by their weights and directions. Where the user has not said
// and it may matter, it warns.
class EdgeRule {
 public:
  EdgeRule(const ReadOptions& options, Warnings& warnings)
      : least_(options.minEdgeWeight), mutual_(options.mutual), warnings_(warnings) {}

  // For a pair of two vertices. NaN stands for a weight that is missing.
  bool admits(double weight, std::uint64_t line);
  // The same from a field, which may be empty or have a decimal comma.
  bool admits(std::string_view weight, std::uint64_t line);

  // Builds the graph of the pairs; see EdgeCollector::finish().
  Collected finish(EdgeCollector&& pairs, Vertex order, std::span<const Vertex> renumbered,
                   bool directed);
  // For a reader whose pairs have no direction, and which builds its graph by itself.
  void finish();

 private:
  std::optional<double> least_;
  std::optional<bool> mutual_;
  Warnings& warnings_;
  bool sawWeight_ = false;
};

// A number, which may have a decimal comma; or NaN for a field that says that there is none.
std::optional<double> parseMeasure(std::string_view field);

}  // namespace replique::formats
