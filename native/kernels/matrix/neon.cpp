#include "kernels/matrix/products.h"

namespace replique {

template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Neon>() {
  return MatrixProducts<16>::kTable;
}

}  // namespace replique
