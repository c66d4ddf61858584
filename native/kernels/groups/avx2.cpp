#include "kernels/groups/x86.h"

namespace replique {
namespace {

struct Avx2 : X86Bytes {
  // Byte i is -1 if bit i is set, and otherwise 0.
  static __m256i spread(std::uint32_t bits) {
    const __m256i bytes =
        _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
    const __m256i own = _mm256_set1_epi64x(std::int64_t(0x8040201008040201));
    return _mm256_cmpeq_epi8(_mm256_shuffle_epi8(_mm256_set1_epi32(int(bits)), bytes) & own, own);
  }
  static void recount(std::uint8_t* counts, Word added, Word removed) {
    for (unsigned first = 0; first < 64; first += 32) {
      auto* half = reinterpret_cast<__m256i*>(counts + first);
      const __m256i raised = _mm256_sub_epi8(*half, spread(std::uint32_t(added >> first)));
      *half = _mm256_add_epi8(raised, spread(std::uint32_t(removed >> first)));
    }
  }
  static Lowest lowest(const std::uint8_t* counts, unsigned size) {
    const Word inGroup = _bzhi_u64(~Word{0}, size);
    const auto* halves = reinterpret_cast<const __m256i*>(counts);
    const __m256i low = _mm256_loadu_si256(halves) | spread(std::uint32_t(~inGroup));
    const __m256i high = _mm256_loadu_si256(halves + 1) | spread(std::uint32_t(~inGroup >> 32));
    const unsigned count = least(_mm256_min_epu8(low, high));
    const auto placesIn = [wanted = _mm256_set1_epi8(char(count))](const __m256i& bytes) {
      return Word(std::uint32_t(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, wanted))));
    };
    return {count, (placesIn(low) | placesIn(high) << 32) & inGroup};
  }
};

}  // namespace

template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Avx2>() {
  static constexpr GroupKernels kKernels{walk<Avx2>};
  return kKernels;
}

}  // namespace replique
