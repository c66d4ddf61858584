#include <arm_neon.h>

#include "kernels/vectors/distances.h"

namespace replique {
namespace {

struct Neon {
  static constexpr std::size_t kBytes = 16;
  static constexpr std::size_t kTileRows = 4;
  using Words = Steps<float, kBytes>::Integers;

  // A lane's two products are summed apart, and meet only at the end.
  struct Sums {
    int32x4_t low;
    int32x4_t high;
  };

  static void addProducts(Sums& sums, Words a, Words b) {
    sums.low = vmlal_s16(sums.low, vget_low_s16(int16x8_t(a)), vget_low_s16(int16x8_t(b)));
    sums.high = vmlal_high_s16(sums.high, int16x8_t(a), int16x8_t(b));
  }
  static Words totals(Sums sums) { return Words(vpaddq_s32(sums.low, sums.high)); }
  static std::uint32_t lessBits(float32x4_t a, float32x4_t b) {
    return vaddvq_u32(vcltq_f32(a, b) & uint32x4_t{1, 2, 4, 8});
  }
};

}  // namespace

template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Neon>() {
  return Distances<Neon>::kTable;
}

}  // namespace replique
