#include "kernels/listing/families.h"
#include "kernels/listing/pivoting.h"

namespace replique {

template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Scalar>() {
  static constexpr ListingKernels kKernels{search<Pivoting, PlainCounts>,
                                           search<Families, PlainCounts>};
  return kKernels;
}

}  // namespace replique
