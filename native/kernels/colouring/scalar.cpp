#include "kernels/colouring/branching.h"
#include "kernels/colouring/reindexing.h"

namespace replique {
namespace {

struct Scalar {
  using Vector = Word;
  static Word zeroLanes(Vector words) { return words == 0; }
};

}  // namespace

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Scalar>() {
  static constexpr ColouringKernels kKernels{branchFor<Scalar>, countConflicts,
                                             gatherByTransposing};
  return kKernels;
}

}  // namespace replique
