#include "kernels/matrix/products.h"

namespace replique {

template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Avx512>() {
  return MatrixProducts<64>::kTable;
}

}  // namespace replique
