#include <arm_neon.h>

#include "kernels/strings/distances.h"

namespace replique {
namespace {

struct Neon {
  static constexpr std::size_t kBytes = 16;

  // Each negative lane keeps its own bit of the answer, and the lanes are added up.
  template <typename Lane, typename Vector>
  static std::uint64_t signBits(Vector lanes) {
    if constexpr (sizeof(Lane) == 1) {
      const uint8x8_t bits{1, 2, 4, 8, 16, 32, 64, 128};
      const uint8x16_t kept = vcltzq_s8(int8x16_t(lanes)) & vcombine_u8(bits, bits);
      return vaddv_u8(vget_low_u8(kept)) | vaddv_u8(vget_high_u8(kept)) << 8;
    }
    if constexpr (sizeof(Lane) == 2) {
      return vaddvq_u16(vcltzq_s16(int16x8_t(lanes)) & uint16x8_t{1, 2, 4, 8, 16, 32, 64, 128});
    }
    return vaddvq_u32(vcltzq_s32(int32x4_t(lanes)) & uint32x4_t{1, 2, 4, 8});
  }
};

}  // namespace

template <>
const StringKernels& kernelsFor<StringKernels, Isa::Neon>() {
  return StringDistances<Neon>::kTable;
}

}  // namespace replique
