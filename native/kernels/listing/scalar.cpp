#include "kernels/listing/pivoting.h"

namespace replique {

template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Scalar>() {
  static constexpr ListingKernels kKernels{search<PlainCounts>};
  return kKernels;
}

}  // namespace replique
