#include "kernels/vectors/distances.h"

namespace replique {
namespace {

struct Scalar {
  static constexpr std::size_t kBytes = 16;
  static constexpr std::size_t kTileRows = 4;
  using Floats = Steps<float, kBytes>;
  using Sums = Floats::Integers;

  static Sums lowHalves(Sums words) { return ((words & 0xffff) ^ 0x8000) - 0x8000; }

  static void addProducts(Sums& sums, Sums a, Sums b) {
    sums += lowHalves(a) * lowHalves(b) + (a >> 16) * (b >> 16);
  }
  static Sums totals(Sums sums) { return sums; }
  static std::uint32_t lessBits(Floats::Vector a, Floats::Vector b) {
    const Sums bits = (a < b) & Sums{1, 2, 4, 8};
    return bits[0] | bits[1] | bits[2] | bits[3];
  }
};

}  // namespace

template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Scalar>() {
  return Distances<Scalar>::kTable;
}

}  // namespace replique
