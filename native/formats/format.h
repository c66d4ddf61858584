#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace replique {

enum class Format : std::uint8_t {
  Dimacs,
  DimacsBinary,
  MatrixMarket,
  Metis,
  EdgeList,
  Graph6,
  Sparse6,
};

// In the order of the enum.
inline constexpr std::array<std::string_view, 7> kFormatNames = {
    "dimacs", "dimacs-binary", "matrix-market", "metis", "edge-list", "graph6", "sparse6"};

}  // namespace replique
