#pragma once

#include "solvers/params.h"
#include "solvers/portfolio/scheduler.h"
#include "solvers/problem.h"

namespace replique {

// Where a solve stands, in the work of one lane.
struct Standing {
  double spent;
  double improvedAt;     // what was spent when the best clique was found
  double proofLeft;      // an estimate; infinite if unknown
  bool isShare = false;  // of a proof that other workers have the rest of
};

// How much work a solve gets, and how it is divided.
class Budget {
 public:
  Budget(const Problem& problem, Method method, const Control& control);

  // Never for 'exact', nor with a time limit.
  bool exhausted(const Standing& standing) const;
  Division divide(const Standing& standing) const;

 private:
  double proofShare(const Standing& standing) const;

  double headStart_;   // the work of a first local search on a large, nearly complete graph
  bool quick_;         // whether the proof nearly always ends before a search would have paid
  double trialShare_;  // of a proof that has no estimate yet
  bool exact_;
  bool binding_;
  double work_;
};

}  // namespace replique
