#pragma once

#include <cstdint>
#include <span>

#include "graph/graph.h"

namespace replique {

enum class StringMetric : std::uint8_t { Hamming, Edit };

struct StringRule {
  StringMetric metric;
  // The closed range of distances. Either end may be infinite.
  double atLeast;
  double atMost;
};

// Joins the strings whose distance is in range. String i is the Unicode code points from offsets[i]
// up to offsets[i + 1]. Under the Hamming distance they must be of one length.
Graph stringGraph(std::span<const std::uint32_t> codePoints, std::span<const std::uint32_t> offsets,
                  const StringRule& rule, const Control& control);

}  // namespace replique
