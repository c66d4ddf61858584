#include "kernels/listing/families.h"
#include "kernels/listing/nibble_counts.h"
#include "kernels/listing/pivoting.h"

namespace replique {

template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Avx2>() {
  static constexpr ListingKernels kKernels{search<Pivoting, NibbleCounts>,
                                           search<Families, NibbleCounts>};
  return kKernels;
}

}  // namespace replique
