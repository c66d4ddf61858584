#include "kernels/prices/balance.h"

namespace replique {

template <>
const PriceKernels& kernelsFor<PriceKernels, Isa::Avx2>() {
  return Balance<32>::kTable;
}

}  // namespace replique
