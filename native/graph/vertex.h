#pragma once

#include <cstdint>

namespace replique {

using Vertex = std::uint32_t;

// Vector gathers take signed 32-bit indices.
constexpr std::uint64_t kMaxOrder = (std::uint64_t{1} << 31) - 1024;

}  // namespace replique
