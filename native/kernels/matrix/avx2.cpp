#include "kernels/matrix/products.h"

namespace replique {

template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Avx2>() {
  return MatrixProducts<32>::kTable;
}

}  // namespace replique
