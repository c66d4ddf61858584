#pragma once

#include <span>
#include <vector>

#include "graph/fixed_point.h"
#include "reductions/restriction.h"

namespace replique {

// What the caller wants: a heavy clique, or the light cover that one leaves.
enum class Answer : std::uint8_t { Clique, Cover };

// Turns what is known of the cliques of a restriction's graph into the same of the caller's
// answers. An answer's weight is a fixed sum plus the clique's, or for a cover minus it. That
// arithmetic rounds, so it serves only for bounds, and an answer is always weighed afresh.
class Translation {
 public:
  // The graph and the restriction must outlive it.
  Translation(const Graph& graph, const Restriction& restriction, Answer answer);

  // Ascending.
  std::vector<Vertex> answerFor(std::span<const Vertex> clique) const;
  // No clique of up to this weight gives an answer that is better than the result.
  double boundFor(double cliqueWeight) const;

  // Whether the answer for a clique of this weight is as good as the target.
  bool meets(double target, std::span<const Vertex> clique, double cliqueWeight) const;
  // A weight at which a clique is sure to meet the target. A slightly lighter one may too.
  double sureToMeet(double target) const;

  // Whether an answer of this weight is as good as one of that.
  bool isAsGood(double weight, double other) const {
    return isCover_ ? weight <= other : weight >= other;
  }

 private:
  const Graph& graph_;
  const Restriction& restriction_;
  bool isCover_;
  FixedPoint fixed_;
  double base_;  // of the answer for the empty clique
};

}  // namespace replique
