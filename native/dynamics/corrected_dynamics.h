#pragma once

#include <span>

#include "base/random.h"
#include "dynamics/residual_matrix.h"

namespace replique {

// In a random graph of this order and density p, no known method that takes a few products finds a
// hidden clique much smaller than this: √(n p / e (1 - p)) (Deshpande and Montanari, 2015).
double detectableSize(const Graph& graph);

// A saturating imitation step, corrected for its own echo.
//
// A share x_i is the chance that vertex i is in a hidden clique, and the shares add up to a guess
// at its size. Each neighbour j multiplies i's odds by 1 + x_j / p (1 - x_j), so the logarithms of
// those factors, times the adjacency matrix, are the payoffs. As in the paper's exponential
// dynamics the odds grow as exp(payoff), but no share can pass 1.
//
// Part of j's share is only the echo of i's, one step earlier. Left in, it lets any chance cluster
// talk itself up. The reaction term of approximate message passing takes it out. It acts like the
// paper's negative α on the diagonal, but on the previous state, and with a size that is computed.
//
// The product is with the residual matrix, so that uneven degrees and communities do not pass for
// a clique. The degrees, which that matrix lacks, count as separate evidence, and for less the more
// they vary. In an even graph the two parts add up to the product with the adjacency matrix.
class CorrectedDynamics {
 public:
  // The matrix must outlive it. After a change to the matrix, restart.
  explicit CorrectedDynamics(ResidualMatrix& matrix);

  // Starts at the barycenter, whose payoffs are the degrees and need no product.
  void restart(double cliqueSize);
  // Shifts each payoff at random by up to `size`, to leave the barycenter of a regular graph.
  void perturb(double size, Random& random);
  // Scales all the evidence. A negative factor also reverses what was heard from the neighbours.
  void amplify(double factor);
  // One product.
  void step(const Control& control);

  // The logarithms of the vertices' odds, less a constant.
  std::span<const float> payoffs() const { return {payoffs_.data(), graph_.order()}; }
  // Σx² / Σx of the last step. It starts near 0, and nears 1 as the shares settle on one set.
  double concentration() const { return concentration_; }
  // The variance of the last product over what noise would give. It stays near 1 until the shares
  // condense, unless the matrix still holds some of the background.
  double excess() const { return excess_; }
  // The variance that noise gives to what a vertex has heard. Well below 1 the step is linear.
  double scatter() const { return scatter_; }
  // Of the last step, as the paper's methods report them.
  double objective() const { return objective_; }
  double alpha() const { return -echo_; }
  Vertex supportSize() const { return supportSize_; }

  // Roughly the nanoseconds of a step on so many threads, counted and not timed.
  double cost(int threads) const;

 private:
  double oddsScale(const Control& control) const;
  double degreeScatter() const;
  void weighEvidence();

  const Graph& graph_;
  ResidualMatrix& matrix_;
  double cliqueSize_ = 1;
  double degreeFactor_ = 0;  // the evidence in one more edge
  Buffer<float> priors_;     // the logarithms of the weights; empty without any
  Buffer<float> payoffs_;
  Buffer<float> heard_;  // from the neighbours, less the echo
  Buffer<float> odds_;
  Buffer<float> messages_;  // the logarithm of the factor that each vertex sends its neighbours
  Buffer<float> previousMessages_;
  double concentration_ = 0;
  double scatter_ = 0;
  double excess_ = 0;
  double objective_ = 0;
  double echo_ = 0;
  Vertex supportSize_ = 0;
};

}  // namespace replique
