#include "kernels/prices/balance.h"

namespace replique {

template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Scalar>() {
  return Balance<16>::kTable;
}

}  // namespace replique
