#include "kernels/small/search.h"

namespace replique {

template <>
const SmallKernels& kernelsFor<SmallKernels, Isa::Scalar>() {
  static constexpr SmallKernels kKernels{searchSmall};
  return kKernels;
}

}  // namespace replique
