#include <immintrin.h>

#include "kernels/payoff/products.h"

namespace replique {
namespace {

struct Avx512 {
  static constexpr std::size_t kBytes = 64;
  static constexpr std::size_t kTableBits = 4;
  static constexpr std::size_t kBands = 8;

  // A permute reads only the low four bits of each index. The shifts that bring a nibble there are
  // done as multiplications, which do not compete with permutes for an execution port.
  static __m512 sumHalf(__m512i bits, const float* tables) {
    const auto at = [=](int nibble) {
      const __m512i index =
          nibble ? _mm512_mulhi_epu16(bits, _mm512_set1_epi16(short(65536 >> 4 * nibble))) : bits;
      return _mm512_maskz_permutexvar_ps(0xffff, index, _mm512_load_ps(tables + 16 * nibble));
    };
    return (at(0) + at(1)) + (at(2) + at(3));
  }

  static __m512 sumTile(const std::uint32_t* tile, const float* tables) {
    const __m512i bits = _mm512_load_si512(tile);
    return sumHalf(bits, tables) + sumHalf(_mm512_maskz_srli_epi32(0xffff, bits, 16), tables + 64);
  }

  static float gatherList(const std::uint32_t* list, std::size_t length, const float* x) {
    __m512 sums = {};
    for (std::size_t i = 0; i < length; i += 16) {
      const auto mask = __mmask16(length - i >= 16 ? 0xffff : (1U << (length - i)) - 1);
      sums += _mm512_mask_i32gather_ps(__m512{}, mask, _mm512_loadu_si512(list + i), x, 4);
    }
    return float(Steps<float, kBytes>::sum(sums));
  }

  static std::uint32_t extractBits(std::uint32_t word, std::uint32_t mask) {
    return _pext_u32(word, mask);
  }
};

}  // namespace

template <>
const PayoffKernels& kernelsFor<PayoffKernels, Isa::Avx512>() {
  return Products<Avx512>::kTable;
}

}  // namespace replique
