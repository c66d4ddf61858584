#pragma once

#include <immintrin.h>

#include "kernels/groups/walk.h"

namespace replique {
namespace {

// What AVX2 and AVX-512 share.
struct X86Bytes : PlainBytes {
  static unsigned least(__m256i bytes) {
    const __m128i half =
        _mm_min_epu8(_mm256_castsi256_si128(bytes), _mm256_extracti128_si256(bytes, 1));
    const __m128i pairs = _mm_min_epu8(half, _mm_srli_epi16(half, 8));
    return unsigned(_mm_cvtsi128_si32(_mm_minpos_epu16(pairs))) & 0xff;
  }
  static unsigned nthBit(Word bits, unsigned n) {
    return unsigned(_tzcnt_u64(_pdep_u64(Word{1} << n, bits)));
  }
};

}  // namespace
}  // namespace replique
