#include <immintrin.h>

#include "kernels/colouring/branching.h"
#include "kernels/colouring/reindexing.h"
#include "kernels/colouring/siblings.h"

namespace replique {
namespace {

struct Avx512 {
  using Vector = Word __attribute__((vector_size(64)));
  static Word zeroLanes(Vector words) {
    return _mm512_testn_epi64_mask(__m512i(words), __m512i(words));
  }
};

// A row of up to 1,024 bits is a table of 16-bit pieces, from which one permute picks 32 bits.
void gather(const BitRows& rows, const std::uint32_t* members, std::size_t count, std::size_t begin,
            std::size_t end, Word* to, void* scratch) {
  if (rows.words > 16) return gatherByTransposing(rows, members, count, begin, end, to, scratch);
  const std::size_t words = (count + 63) / 64;
  for (std::size_t word = 0; word < words; ++word) {
    const std::size_t left = count - word * 64;
    const Word present = left >= 64 ? ~Word{0} : (Word{1} << left) - 1;
    __m512i pieces[2];
    __m512i bits[2];
    for (std::size_t half = 0; half < 2; ++half) {
      const std::uint32_t* from = members + word * 64 + half * 32;
      const auto mask = __mmask32(present >> (half * 32));
      const __m512i low = _mm512_maskz_loadu_epi32(__mmask16(mask), from);
      const __m512i high = _mm512_maskz_loadu_epi32(__mmask16(mask >> 16), from + 16);
      const __m512i order = _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0);
      const __m512i columns =
          _mm512_maskz_permutexvar_epi64(0xff, order, _mm512_packus_epi32(low, high));
      pieces[half] = _mm512_srli_epi16(columns, 4);
      bits[half] = _mm512_maskz_sllv_epi16(mask, _mm512_set1_epi16(1),
                                           _mm512_and_si512(columns, _mm512_set1_epi16(15)));
    }
    const auto pick = [&](const auto& permute) {
      for (std::size_t i = begin; i < end; ++i) {
        const Word* row = rows.bits + members[i] * rows.words;
        to[i * words + word] =
            _mm512_kunpackd(_mm512_test_epi16_mask(permute(row, pieces[1]), bits[1]),
                            _mm512_test_epi16_mask(permute(row, pieces[0]), bits[0]));
      }
    };
    if (rows.words <= 8) {
      pick([](const Word* row, __m512i index) {
        return _mm512_permutexvar_epi16(index, _mm512_loadu_si512(row));
      });
    } else {
      pick([](const Word* row, __m512i index) {
        return _mm512_permutex2var_epi16(_mm512_loadu_si512(row), index,
                                         _mm512_loadu_si512(row + 8));
      });
    }
  }
}

}  // namespace

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Avx512>() {
  static constexpr ColouringKernels kKernels{branchFor<Avx512>, branchSiblingsFor<Avx512>,
                                             countConflicts, gather};
  return kKernels;
}

}  // namespace replique
