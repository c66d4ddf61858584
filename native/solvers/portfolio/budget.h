#pragma once

#include "graph/graph.h"
#include "solvers/params.h"
#include "solvers/proof/proof.h"

namespace replique {

// Where a solve stands, in the work of one lane.
struct Standing {
  double spent;
  double improvedAt;  // what was spent when the best clique was found
  double proofLeft;   // an estimate; infinite if unknown
};

// How much work a solve gets, and how much of it goes to the proof.
class Budget {
 public:
  Budget(const Graph& graph, Method method, const Control& control);

  // Never for 'exact', nor with a time limit.
  bool exhausted(const Standing& standing) const;
  double proofShare(const Standing& standing) const;

 private:
  FirstOutlook outlook_;
  bool exact_;
  bool binding_;
  double work_;
};

}  // namespace replique
