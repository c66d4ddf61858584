#pragma once

#include "kernels/colouring/colouring.h"

namespace replique {

// Unit propagation looks at this many colour classes at most.
constexpr std::size_t kMaxClasses = 512;
// One vector longer, so that the words of a class fall in different cache sets.
constexpr std::size_t kClassStride = kMaxClasses + 8;

// The head of the scratch memory. After it come, for each word of a row, kClassStride words of
// classes, as many for the steps of a propagation, and 64 residual weights.
struct alignas(64) ColouringScratch {
  Weight classWeights[kMaxClasses];
  Weight savedWeights[kMaxClasses];
  std::uint32_t trail[kMaxClasses];
};

// The bytes of scratch memory for rows of that width, to be aligned to 64.
constexpr std::size_t colouringScratchBytes(std::size_t words) {
  return sizeof(ColouringScratch) +
         words * (2 * kClassStride * sizeof(std::uint64_t) + 64 * sizeof(Weight));
}

// Siblings need this much more, as well aligned: a vector for each vertex and each 16 colours.
constexpr std::size_t siblingScratchBytes(std::size_t words) {
  constexpr std::size_t kWidestVector = 64;
  return words * 64 * (kMaxSiblingBudget / 16) * kWidestVector;
}

}  // namespace replique
