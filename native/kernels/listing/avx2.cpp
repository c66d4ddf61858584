#include "kernels/listing/nibble_counts.h"

namespace replique {

template <>
const ListingKernels& kernelsFor<ListingKernels, Isa::Avx2>() {
  static constexpr ListingKernels kKernels{search<NibbleCounts>};
  return kKernels;
}

}  // namespace replique
