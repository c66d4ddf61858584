#include "kernels/colouring/branching.h"
#include "kernels/colouring/reindexing.h"
#include "kernels/colouring/siblings.h"

namespace replique {
namespace {

struct Neon {
  using Vector = Word __attribute__((vector_size(16)));
  static Word zeroLanes(Vector words) {
    const auto zero = words == 0;
    return Word((zero[0] & 1) | (zero[1] & 2));
  }
};

}  // namespace

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Neon>() {
  static constexpr ColouringKernels kKernels{branchFor<Neon>, branchSiblingsFor<Neon>,
                                             countConflicts, gatherByTransposing};
  return kKernels;
}

}  // namespace replique
