#include "kernels/matrix/products.h"

namespace replique {

template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Scalar>() {
  return MatrixProducts<16>::kTable;
}

}  // namespace replique
