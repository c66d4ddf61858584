#pragma once

#include <vector>

#include "dynamics/adjacency_product.h"

namespace replique {

// The graph's density, kept away from 0 and 1 so that it can go into a logarithm.
double clampedDensity(const Graph& graph);

// The adjacency matrix less its background: all that uneven degrees and communities explain. What
// is left looks like a random graph of one density, and a hidden clique is still in it.
//
// The matrix is Π S A S Π. The diagonal matrix S scales each vertex so that all entries have about
// the same variance. Π projects out a few directions. The first is the one along which a product
// would only count the degrees. The others are eigenvectors, which a Survey finds.
class ResidualMatrix {
 public:
  ResidualMatrix(const Graph& graph, const Control& control);

  // Applies Π to a padded vector.
  void project(Buffer<float>& x, const Control& control) const;
  // For an x that is already projected. The errors' root mean square may be up to `error`.
  void multiply(const Buffer<float>& x, double error, Buffer<float>& y, const Control& control);
  // Adds an eigenvector of this matrix to the background.
  void remove(Buffer<float> direction, double eigenvalue, const Control& control);
  std::size_t directions() const { return directions_.size(); }

  double density() const { return density_; }
  // Of an entry.
  double variance() const { return variance_; }
  // A clique adds (1 - p) a_u a_v to the entry of two members, on average. These are the a_v. They
  // are 1 in an even graph, and larger for a vertex of low degree, whose edges are less expected.
  const Buffer<float>& contrasts() const { return contrasts_; }
  // The scaled degrees, less their mean and what the communities explain.
  const Buffer<float>& degrees() const { return degrees_; }
  // Their variance, or what chance alone would give if that is more.
  double degreeVariance() const { return degreeVariance_; }
  // The part of a clique's first trace that survives: 1 in an even graph, where the degrees show
  // it, and near 0 where they vary too much to tell anything.
  double headStart() const { return headStart_; }
  // As detectableSize() of a graph, for this background.
  double detectableSize() const { return detectableSize_; }

  // Roughly the nanoseconds of project() and multiply(), counted and not timed.
  double projectionCost() const;
  double cost(int threads) const;
  const Graph& graph() const { return product_.graph(); }

 private:
  void addDirection(Buffer<float> direction, const Control& control);

  AdjacencyProduct product_;
  double density_;
  double variance_;
  Buffer<float> scales_;
  Buffer<float> contrasts_;
  Buffer<float> degrees_;
  Buffer<float> scaled_;                   // S x
  std::vector<Buffer<float>> directions_;  // orthonormal
  double degreeVariance_ = 0;
  double headStart_ = 1;
  double detectableSize_ = 0;
};

}  // namespace replique
