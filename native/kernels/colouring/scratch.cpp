#include "kernels/colouring/scratch.h"

namespace replique {

std::size_t colouringScratchBytes(std::size_t words) {
  return sizeof(ColouringScratch) +
         words * (2 * kClassStride * sizeof(std::uint64_t) + 64 * sizeof(Weight));
}

}  // namespace replique
