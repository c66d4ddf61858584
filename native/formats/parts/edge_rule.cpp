#include "formats/parts/edge_rule.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "formats/bytes/text.h"

namespace replique::formats {

std::optional<double> parseMeasure(std::string_view field) {
  if (const auto number = parseReal(field)) return number;
  if (isOneOfInAnyCase(field, {"", "na", "n/a", "null", "none"})) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (isOneOfInAnyCase(field, {"true", "false"})) return lowered(field[0]) == 't';
  if (std::ranges::count(field, ',') != 1) return std::nullopt;
  std::string pointed(field);
  std::ranges::replace(pointed, ',', '.');
  return parseReal(pointed);
}

bool EdgeRule::admits(std::optional<double> weight, std::uint64_t line) {
  if (least_) {
    const bool isEdge = weight.value_or(usualWeight.value_or(*least_)) >= *least_;
    if (weight && !std::isnan(*weight)) {
      sawWeight_ = true;
    } else {
      keptWeightless_ = isEdge && keptWeightless_ != false;
    }
    return isEdge;
  }
  if (!weight || *weight > 0 || std::isnan(*weight) || warnings_.has("weight")) return true;
  warnings_.add("weight", line,
                "a pair of weight " + realText(*weight) +
                    " is read as an edge, but may mean that there is none; " +
                    "set minEdgeWeight (--min-edge-weight) to the least weight of an edge");
  return true;
}

bool EdgeRule::admits(std::string_view weight, std::uint64_t line) {
  if (const auto number = parseMeasure(weight)) return admits(number, line);
  if (least_) failAt(line, "expected the weight of an edge, got " + shown(weight));
  return true;
}

void EdgeRule::finish() {
  if (keptWeightless_ == false || (keptWeightless_ && sawWeight_)) {
    return warnings_.add("weight", 0,
                         std::string("some edges have no weight, and minEdgeWeight ") +
                             (*keptWeightless_ ? "keeps them" : "leaves them out"));
  }
  if (!least_ || sawWeight_) return;
  warnings_.add("weight", 0,
                "minEdgeWeight changed nothing, as no edge has a weight; in an edge list, name "
                "the weights' column as the third of columns (--columns)");
}

Collected EdgeRule::finish(EdgeCollector&& pairs, Vertex order, std::span<const Vertex> renumbered,
                           bool directed) {
  finish();
  Directions directions = Directions::Ignore;
  if (directed && mutual_ != false) directions = mutual_ ? Directions::Mutual : Directions::Count;
  Collected collected = std::move(pairs).finish(order, renumbered, directions);
  const std::uint64_t edges = collected.graph.edgeCount();
  if (collected.bothWays > 0 && collected.bothWays < edges) {
    warnings_.add(
        "directed", 0,
        "the input looks directed: " + to_string(collected.bothWays) + " of its " +
            to_string(edges) + " pairs are listed both ways. All are read as edges; " +
            "set mutual to true (--mutual) to keep only those, or to false (--no-mutual)");
  }
  return collected;
}

}  // namespace replique::formats
