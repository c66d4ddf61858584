#include <immintrin.h>

#include "kernels/strings/distances.h"

namespace replique {
namespace {

struct Avx2 {
  static constexpr std::size_t kBytes = 32;

  template <typename Lane, typename Vector>
  static std::uint64_t signBits(Vector lanes) {
    const auto whole = __m256i(lanes);
    if constexpr (sizeof(Lane) == 1) return std::uint32_t(_mm256_movemask_epi8(whole));
    if constexpr (sizeof(Lane) == 2) {
      const __m128i high = _mm256_extracti128_si256(whole, 1);
      return _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(whole), high));
    }
    return _mm256_movemask_ps(_mm256_castsi256_ps(whole));
  }
};

}  // namespace

template <>
const StringKernels& kernelsFor<StringKernels, Isa::Avx2>() {
  return StringDistances<Avx2>::kTable;
}

}  // namespace replique
