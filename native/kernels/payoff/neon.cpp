#include <arm_neon.h>

#include "kernels/payoff/products.h"

namespace replique {
namespace {

struct Neon : Portable {
  static constexpr std::size_t kBytes = 16;
  static constexpr std::size_t kTableBits = 3;
  static constexpr std::size_t kBands = 2;

  // NEON permutes bytes, so index i becomes the four byte numbers of float i.
  static float32x4_t sumTile(const std::uint32_t* tile, const float* tables) {
    uint32x4_t bits = vld1q_u32(tile);
    float32x4_t sums = vdupq_n_f32(0);
#pragma GCC unroll 11
    for (std::size_t triple = 0; triple < 11; ++triple, bits = vshrq_n_u32(bits, 3)) {
      const uint32x4_t index = vandq_u32(bits, vdupq_n_u32(7));
      const uint32x4_t bytes = vmlaq_n_u32(vdupq_n_u32(0x03020100), index, 0x04040404);
      const auto* table = reinterpret_cast<const std::uint8_t*>(tables + 8 * triple);
      sums += vreinterpretq_f32_u8(vqtbl2q_u8(vld1q_u8_x2(table), vreinterpretq_u8_u32(bytes)));
    }
    return sums;
  }
};

}  // namespace

template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Neon>() {
  return Products<Neon>::kTable;
}

}  // namespace replique
