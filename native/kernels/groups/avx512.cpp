#include "kernels/groups/x86.h"

namespace replique {
namespace {

struct Avx512 : X86Bytes {
  static void recount(std::uint8_t* counts, Word added, Word removed) {
    const __m512i one = _mm512_set1_epi8(1);
    __m512i bytes = _mm512_load_si512(counts);
    bytes = _mm512_mask_add_epi8(bytes, added, bytes, one);
    _mm512_store_si512(counts, _mm512_mask_sub_epi8(bytes, removed, bytes, one));
  }
  static Word meeting(const Word* a, const Word* b, std::size_t words) {
    Word met = 0;
    for (std::size_t i = 0; i < words; i += 8) {
      met |= Word(_mm512_test_epi64_mask(_mm512_loadu_si512(a + i), _mm512_loadu_si512(b + i)))
             << i;
    }
    return met;
  }
  static std::uint32_t dropClashes(Clash* clashes, std::uint32_t count, unsigned group) {
    constexpr std::uint32_t kLanes = 16;
    if (count > kLanes) return PlainBytes::dropClashes(clashes, count, group);
    const __m512i all = _mm512_loadu_si512(clashes);
    const __mmask32 named = _mm512_cmpeq_epi16_mask(all, _mm512_set1_epi16(short(group)));
    const unsigned gone = _pext_u32(named | named >> 1, 0x55555555);
    const unsigned kept = _bzhi_u32(~gone, count);
    _mm512_storeu_si512(clashes, _mm512_maskz_compress_epi32(__mmask16(kept), all));
    return unsigned(__builtin_popcount(kept));
  }
  static Lowest lowest(const std::uint8_t* counts, unsigned size) {
    const __mmask64 inGroup = _bzhi_u64(~Word{0}, size);
    const __m512i bytes = _mm512_mask_loadu_epi8(_mm512_set1_epi8(-1), inGroup, counts);
    const __m256i low = _mm512_maskz_extracti64x4_epi64(0xf, bytes, 0);
    const __m256i high = _mm512_maskz_extracti64x4_epi64(0xf, bytes, 1);
    const unsigned count = least(_mm256_min_epu8(low, high));
    return {count, _mm512_mask_cmpeq_epi8_mask(inGroup, bytes, _mm512_set1_epi8(char(count)))};
  }
};

}  // namespace

template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Avx512>() {
  static constexpr GroupKernels kKernels{walk<Avx512>};
  return kKernels;
}

}  // namespace replique
