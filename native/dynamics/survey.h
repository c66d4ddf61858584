#pragma once

#include <optional>
#include <span>

#include "dynamics/lanczos.h"
#include "dynamics/residual_matrix.h"

namespace replique {

// Looks for one more direction of a graph's background, a product at a time.
//
// The eigenvalues of pure noise lie within 2√(n · variance) of 0 (Füredi and Komlós, 1981). One
// that stands clear of this bulk belongs to a community, to a pattern in the degrees, or to a large
// clique. The Lanczos iteration finds it in a few steps, and in fewer the more it would disturb.
class Survey {
 public:
  struct Outlier {
    Buffer<float> direction;
    double eigenvalue;
  };

  // `start` has an entry for each vertex. The matrix must outlive it.
  Survey(ResidualMatrix& matrix, std::span<const float> start, const Control& control);

  // At most one product. Returns false once the survey is over.
  bool step(const Control& control);
  // The eigenvalue that is furthest from 0, with its vector, if it stands clear of the bulk.
  std::optional<Outlier> outlier(const Control& control) const;
  // What the last product held that was new. It leans towards any further outliers.
  std::span<const float> remainder() { return {lanczos_.next().data(), matrix_.graph().order()}; }

  // Roughly the nanoseconds of a step on so many threads, counted and not timed.
  double cost(int threads) const;

 private:
  void findExtreme();
  bool standsClear() const;

  ResidualMatrix& matrix_;
  Lanczos lanczos_;
  std::vector<Buffer<float>> basis_;
  double eigenvalue_ = 0;
  std::vector<double> coordinates_;  // of its eigenvector, in the basis
};

}  // namespace replique
