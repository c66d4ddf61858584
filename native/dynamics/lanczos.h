#pragma once

#include <vector>

#include "base/memory.h"

namespace replique {

// These take padded vectors of one length.
double dot(const Buffer<float>& a, const Buffer<float>& b);
void subtract(Buffer<float>& from, double times, const Buffer<float>& vector);

// A symmetric tridiagonal matrix. beside[i] joins rows i - 1 and i, so beside[0] is 0.
struct Tridiagonal {
  std::vector<double> diagonal;
  std::vector<double> beside;

  // From above, by so many halvings of an interval that holds it.
  double largestEigenvalue(int halvings) const;
  // The eigenvector of length 1, given a close result of largestEigenvalue().
  std::vector<double> eigenvector(double largest) const;
};

// The iteration of Lanczos (1950). From products with a symmetric matrix it builds, one vector at a
// time, an orthonormal basis in which that matrix is tridiagonal. The small matrix's extreme
// eigenvalues near those of the large one within a few steps.
//
// The caller does the products: advance(), write the matrix times basis() to next(), absorb().
class Lanczos {
 public:
  // The caller writes the first vector to next().
  explicit Lanczos(std::size_t size);

  // Makes next() the newest vector of the basis. False if it is too short to have a direction,
  // which means that the basis spans an invariant subspace.
  bool advance();
  // Adds a row to the small matrix, and leaves in next() what is new in the product.
  void absorb();

  const Buffer<float>& basis() const { return basis_; }
  Buffer<float>& next() { return next_; }
  const Tridiagonal& matrix() const { return matrix_; }
  unsigned steps() const { return unsigned(matrix_.diagonal.size()); }

 private:
  Buffer<float> previous_;
  Buffer<float> basis_;
  Buffer<float> next_;
  double length_ = 0;  // of the vector that became basis_
  Tridiagonal matrix_;
};

}  // namespace replique
