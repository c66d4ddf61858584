#include "kernels/groups/walk.h"

namespace replique {

template <>
const GroupKernels& kernelsFor<GroupKernels, Isa::Scalar>() {
  static constexpr GroupKernels kKernels{walk<PlainBytes>};
  return kKernels;
}

}  // namespace replique
