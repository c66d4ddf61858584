#include "kernels/payoff/products.h"

namespace replique {
namespace {

struct Scalar : Portable {
  static constexpr std::size_t kBytes = 16;
  static constexpr std::size_t kTableBits = 4;
  static constexpr std::size_t kBands = 1;
  using Vector = Steps<float, kBytes>::Vector;

  static float sumWord(std::uint32_t word, const float* tables) {
    const auto at = [=](unsigned nibble) {
      return tables[16 * nibble + (word >> 4 * nibble & 15)];
    };
    return ((at(0) + at(1)) + (at(2) + at(3))) + ((at(4) + at(5)) + (at(6) + at(7)));
  }

  static Vector sumTile(const std::uint32_t* tile, const float* tables) {
    return Vector{sumWord(tile[0], tables), sumWord(tile[1], tables), sumWord(tile[2], tables),
                  sumWord(tile[3], tables)};
  }
};

}  // namespace

template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Scalar>() {
  return Products<Scalar>::kTable;
}

}  // namespace replique
