#include <immintrin.h>

#include "kernels/payoff/products.h"

namespace replique {
namespace {

struct Avx2 {
  static constexpr std::size_t kBytes = 32;
  static constexpr std::size_t kTableBits = 3;
  static constexpr std::size_t kBands = 2;

  static __m256 lookUp(__m256i index, const float* table) {
    return _mm256_permutevar8x32_ps(_mm256_load_ps(table), index);
  }

  // The low 15 bits of each lane, shifted by multiplying as in avx512.cpp.
  static __m256 sumFive(__m256i bits, const float* tables) {
    const auto at = [=](int triple) {
      return lookUp(_mm256_mulhi_epu16(bits, _mm256_set1_epi16(short(65536 >> 3 * triple))),
                    tables + 8 * triple);
    };
    return (lookUp(bits, tables) + at(1)) + (at(2) + at(3)) + at(4);
  }

  static __m256 sumTile(const std::uint32_t* tile, const float* tables) {
    const __m256i bits = _mm256_load_si256(reinterpret_cast<const __m256i*>(tile));
    return sumFive(bits, tables) + sumFive(_mm256_srli_epi32(bits, 15), tables + 40) +
           lookUp(_mm256_srli_epi32(bits, 30), tables + 80);
  }

  static float gatherList(const std::uint32_t* list, std::size_t length, const float* x) {
    __m256 sums = {};
    for (std::size_t i = 0; i < length; i += 8) {
      const __m256i mask = _mm256_cmpgt_epi32(_mm256_set1_epi32(int(length - i)),
                                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
      const __m256i indices = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(list + i));
      sums += _mm256_mask_i32gather_ps(__m256{}, x, indices, _mm256_castsi256_ps(mask), 4);
    }
    return float(Steps<float, kBytes>::sum(sums));
  }

  static std::uint32_t extractBits(std::uint32_t word, std::uint32_t mask) {
    return _pext_u32(word, mask);
  }
};

}  // namespace

template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Avx2>() {
  return Products<Avx2>::kTable;
}

}  // namespace replique
