#include <immintrin.h>

#include "kernels/vectors/distances.h"

namespace replique {
namespace {

struct Avx2 {
  static constexpr std::size_t kBytes = 32;
  static constexpr std::size_t kTileRows = 4;
  using Sums = Steps<float, kBytes>::Integers;

  static void addProducts(Sums& sums, Sums a, Sums b) {
    sums += Sums(_mm256_madd_epi16(__m256i(a), __m256i(b)));
  }
  static Sums totals(Sums sums) { return sums; }
  static std::uint32_t lessBits(__m256 a, __m256 b) {
    return _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
  }
};

}  // namespace

template <>
const VectorKernels& kernelsFor<VectorKernels, Isa::Avx2>() {
  return Distances<Avx2>::kTable;
}

}  // namespace replique
