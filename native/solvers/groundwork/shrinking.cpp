#include "solvers/groundwork/shrinking.h"

namespace replique {
namespace {

constexpr double kWorkPerStep = 5;
constexpr double kCopyPerEntry = 4;
constexpr double kCopyPerVertex = 25;
constexpr double kSwitchPerEntry = 100;

}  // namespace

Work Shrinking::workOf(std::uint64_t steps) const { return problem_.workOf(steps, kWorkPerStep); }

Work Shrinking::entryFee() const {
  if (copy_) return 0;
  return problem_.conflictsFee() + problem_.workOf(problem_.size(), kCopyPerEntry) +
         problem_.workOf(problem_.graph().order(), kCopyPerVertex);
}

double Shrinking::switchWork() const { return kSwitchPerEntry * double(problem_.size()); }

double Shrinking::verticesLeft() const {
  return copy_ ? double(copy_->graph.living()) / copy_->firstOrder : 1;
}

double Shrinking::entriesLeft() const {
  const auto before = double(problem_.size() - problem_.graph().order());
  return copy_ ? double(copy_->graph.entries()) / (before + 1) : 1;
}

Work Shrinking::advance(Work work, const Control& control) {
  const Work fee = problem_.conflictsFee();
  const std::uint64_t before = pacer_.spent();
  Reducer& copy = copy_ ? *copy_ : copy_.emplace(problem_.conflicts(control), pacer_);
  shrink(copy, pacer_.spent() + work / workOf(1));
  review(control);
  return fee + workOf(pacer_.spent() - before);
}

void Shrinking::post(Exhausted exhausted, const Control& control) {
  if (!copy_) return;
  Reduction reduction = reduceTo(problem_.fixed(), std::move(*copy_), control);
  reduction.exhausted = exhausted;
  board_.reduction = std::move(reduction);
  retire();
}

void Shrinking::retire() {
  copy_.reset();
  retired_ = true;
}

}  // namespace replique
