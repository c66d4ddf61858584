#include <immintrin.h>

#include "kernels/strings/distances.h"

namespace replique {
namespace {

struct Avx512 {
  static constexpr std::size_t kBytes = 64;

  template <typename Lane, typename Vector>
  static std::uint64_t signBits(Vector lanes) {
    if constexpr (sizeof(Lane) == 1) return _mm512_movepi8_mask(__m512i(lanes));
    if constexpr (sizeof(Lane) == 2) return _mm512_movepi16_mask(__m512i(lanes));
    return _mm512_movepi32_mask(__m512i(lanes));
  }
};

}  // namespace

template <>
const StringKernels& kernelsFor<StringKernels, Isa::Avx512>() {
  return StringDistances<Avx512>::kTable;
}

}  // namespace replique
