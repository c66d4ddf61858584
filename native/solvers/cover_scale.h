#pragma once

#include "reductions/restriction.h"

namespace replique {

// What is left to choose from for a lightest cover of a graph's non-edges.
struct ScaledCover {
  Restriction restriction;
  // Whether a proof of the heaviest clique that is left also proves the cover. It does not if the
  // time ran out before enough was settled.
  bool precise;
};

// A cover is found as what a heaviest clique leaves, and cliques are compared in doubles. Beside a
// vertex of weight 10^18, a clique that leaves 2 then looks no better than one that leaves 51. So
// where the vertices weigh far more than a cover does, this adds to the required ones some that a
// lightest cover leaves out, until the rest is on the cover's own scale. No cover gets heavier by
// keeping to them. It takes at most half of the time limit.
ScaledCover scaleCover(const Graph& graph, Constraints constraints, const Control& control);

}  // namespace replique
