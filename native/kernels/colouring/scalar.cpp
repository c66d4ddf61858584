#include "kernels/colouring/branching.h"
#include "kernels/colouring/reindexing.h"
#include "kernels/colouring/siblings.h"

namespace replique {
namespace {

struct Scalar {
  using Vector = Word __attribute__((vector_size(16)));
  static Word zeroLanes(Vector words) { return Word(words[0] == 0) | Word(words[1] == 0) << 1; }
};

}  // namespace

template <>
const ColouringKernels& kernelsFor<ColouringKernels, Isa::Scalar>() {
  static constexpr ColouringKernels kKernels{branchFor<Scalar>, branchSiblingsFor<Scalar>,
                                             countConflicts, gatherByTransposing};
  return kKernels;
}

}  // namespace replique
