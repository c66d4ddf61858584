#include <immintrin.h>

#include "kernels/colouring/branching.h"
#include "kernels/colouring/reindexing.h"
#include "kernels/colouring/siblings.h"

namespace replique {
namespace {

struct Avx2 {
  using Vector = Word __attribute__((vector_size(32)));
  static Word zeroLanes(Vector words) { return unsigned(_mm256_movemask_pd(__m256d(words == 0))); }
};

}  // namespace

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Avx2>() {
  static constexpr ColouringKernels kKernels{branchFor<Avx2>, branchSiblingsFor<Avx2>,
                                             countConflicts, gatherByTransposing};
  return kKernels;
}

}  // namespace replique
