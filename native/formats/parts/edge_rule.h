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

  // For a pair of two vertices. One with no weight is an edge; NaN is a gap where one should be.
  bool admits(std::optional<double> weight, std::uint64_t line);
  // The same from a field, which may be empty or have a decimal comma.
  bool admits(std::string_view weight, std::uint64_t line);

  // What a pair without a weight weighs, if the format says.
  std::optional<double> usualWeight;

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
  std::optional<bool> keptWeightless_;  // unless all pairs have weights
};

// A number, which may have a decimal comma; or NaN for a field that says that there is none.
std::optional<double> parseMeasure(std::string_view field);

}  // namespace replique::formats
