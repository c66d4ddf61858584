#include "solvers/portfolio/reduced_problem.h"

#include <algorithm>

namespace replique {

ReducedProblem::ReducedProblem(const Graph& graph, Reduction reduction, const SolveParams& params,
                               const Control& control, Incumbent& outer)
    : params_(params), outer_(outer), reduction_(std::move(reduction)) {
  if (!reduction_.reduced()) return;
  fixed_.emplace(graph);
  if (outer.observed()) {
    innerParams_.onProgress = [&outer](const Progress& progress) {
      if (progress.sample) outer.report(*progress.sample);
    };
  }
  inner_.emplace(reduction_.graph(), innerParams_, control);
  inner_->offer(reduction_.project(outer.clique()));
  publish();
}

double ReducedProblem::enough() {
  const double bound = incumbent().upperBound();
  return params_.target ? std::min(bound, *params_.target - reduction_.offset()) : bound;
}

void ReducedProblem::publish() {
  if (!inner_) return;
  inner_->passWorkTo(outer_);
  if (inner_->weight() > published_) {
    published_ = inner_->weight();
    outer_.offer(reduction_.lift(inner_->clique()));
  }
  const double bound = fixed_->highEnd(reduction_.offset() + inner_->upperBound());
  outer_.tightenBound(inner_->proved() ? outer_.weight() : bound);
}

}  // namespace replique
