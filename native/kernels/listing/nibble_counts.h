#pragma once

#include <immintrin.h>

#include "kernels/listing/path_search.h"

namespace replique {
namespace {

// Counts bits four words at a time, by looking up each half of a byte (Muła, Kurz and Lemire,
// 2018).
struct NibbleCounts {
  static unsigned countCommon(const Word* a, const Word* b, std::size_t words) {
    const __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    __m256i sums = _mm256_setzero_si256();
    std::size_t i = 0;
    for (; i + 4 <= words; i += 4) {
      const __m256i common = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(a + i)) &
                             _mm256_loadu_si256(reinterpret_cast<const __m256i*>(b + i));
      const __m256i low = _mm256_shuffle_epi8(table, common & nibble);
      const __m256i high = _mm256_shuffle_epi8(table, _mm256_srli_epi16(common, 4) & nibble);
      sums += _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
    }
    const unsigned rest = PlainCounts::countCommon(a + i, b + i, words - i);
    return unsigned(sums[0] + sums[1] + sums[2] + sums[3]) + rest;
  }
};

}  // namespace
}  // namespace replique
