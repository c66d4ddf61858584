#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.h"

namespace replique {

// A symmetric matrix is stored as the square tiles of its lower triangle, band after band, each
// tile by rows. With the diagonal halved and zeros above it they form L, and the matrix is L + L'.
constexpr std::size_t kMatrixTile = 8;

// Kernels for real matrices. Whatever the precision of the entries, the arithmetic is in double.
struct MatrixKernels {
  // Adds to y what the bands [begin, end) of L contribute to (L + L') x.
  void (*singleProduct)(const float* tiles, std::size_t begin, std::size_t end, const double* x,
                        double* y);
  void (*doubleProduct)(const double* tiles, std::size_t begin, std::size_t end, const double* x,
                        double* y);
  // y = Ax for compressed sparse rows.
  void (*sparseProduct)(const std::uint64_t* offsets, const std::uint32_t* columns,
                        const double* values, std::size_t rows, const double* x, double* y);
};

template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Scalar>();
template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Avx2>();
template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Avx512>();
template <>
const MatrixKernels& kernelsFor<MatrixKernels, Isa::Neon>();

}  // namespace replique
