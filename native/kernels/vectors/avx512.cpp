// This file also needs VNNI, which the first AVX-512 processors lack: see hasIntegerProducts().
#include <immintrin.h>

#include "kernels/vectors/distances.h"

namespace replique {
namespace {

struct Avx512 {
  static constexpr std::size_t kBytes = 64;
  static constexpr std::size_t kTileRows = 8;
  using Sums = Steps<float, kBytes>::Integers;

  static void addProducts(Sums& sums, Sums a, Sums b) {
    sums = Sums(_mm512_dpwssd_epi32(__m512i(sums), __m512i(a), __m512i(b)));
  }
  static Sums totals(Sums sums) { return sums; }
  static std::uint32_t lessBits(__m512 a, __m512 b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
};

}  // namespace

template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Avx512>() {
  return Distances<Avx512>::kTable;
}

}  // namespace replique
