#include "reductions/struction/struction.h"

namespace replique {
namespace {

// Trials that add more vertices than this seldom shrink back.
constexpr Vertex kMostGrowth = 256;
// A trial is given up after this many steps for each vertex that it may add.
constexpr std::uint64_t kTrialStepsPerVertex = 20000;

}  // namespace

Struction::Struction(Reducer& problem) : problem_(problem) { problem_.allowWeights(); }

bool Struction::finished() const { return graph_.living() == 0 || growth_ > kMostGrowth; }

void Struction::advance(std::uint64_t stepLimit) {
  while (!finished() && problem_.pacer.spent() <= stepLimit) {
    problem_.pacer.spend(1);
    if (const auto v = nextToShrink()) {
      shrinkAt(*v);
    } else {
      tryNextGrowth();
    }
  }
}

std::optional<Vertex> Struction::nextToShrink() {
  while (flags_.size() < graph_.order()) flags_.push(0);
  while (graph_.anyChanged()) {
    const Vertex v = graph_.popChanged();
    problem_.pacer.spend(1);
    const Vertex degree = graph_.degree(v);
    if (!graph_.alive(v) || degree >= waiting_.size()) continue;
    flags_[v] |= kWaiting;
    waiting_[degree].push(v);
    lowestWaiting_ = std::min(lowestWaiting_, degree);
  }
  for (; lowestWaiting_ < waiting_.size(); ++lowestWaiting_) {
    for (Stack<Vertex>& stack = waiting_[lowestWaiting_]; !stack.empty();) {
      const Vertex v = stack.pop();
      if (!(flags_[v] & kWaiting) || !graph_.alive(v)) continue;
      flags_[v] &= ~kWaiting;
      return v;
    }
  }
  return std::nullopt;
}

void Struction::shrinkAt(Vertex v) {
  if (problem_.weight(v) == 0) return graph_.remove(v);
  if (!around_.centreOn(v) || around_.removeIdleNeighbours()) return;
  if (around_.findRivals(around_.degree())) around_.replaceWithRivals();
}

void Struction::reconsider(Vertex v) {
  if (!graph_.alive(v) || flags_[v] & kCandidate) return;
  flags_[v] = kCandidate;
  candidates_.push(v);
}

// A vertex whose trial has failed is tried again only after a change beside it.
void Struction::tryNextGrowth() {
  if (candidates_.empty()) {
    growth_ = std::max<Vertex>(1, 2 * growth_);
    problem_.pacer.spend(graph_.order() / 4);
    for (Vertex v = graph_.order(); v-- > 0;) {
      if (!(flags_[v] & kFailed)) reconsider(v);
    }
    return;
  }
  const Vertex v = candidates_.pop();
  flags_[v] &= ~kCandidate;
  if (!graph_.alive(v) || !around_.centreOn(v)) return;
  if (!around_.findRivals(around_.degree() + growth_)) return;
  if (!grow()) {
    flags_[v] |= kFailed;
    return;
  }
  for (const Vertex u : touched_) reconsider(u);
}

// Makes the struction whose rivals have been found, and shrinks. Returns whether the trial was
// kept.
bool Struction::grow() {
  const auto size = [&] { return std::pair(graph_.living(), graph_.entries()); };
  const auto before = size();
  const std::uint64_t limit = problem_.pacer.spent() + kTrialStepsPerVertex * (growth_ + 8);
  touched_.clear();
  problem_.startTrial();
  around_.replaceWithRivals();
  while (const auto u = nextToShrink()) {
    touched_.push_back(*u);
    if (problem_.pacer.spent() < limit) shrinkAt(*u);
  }
  if (size() < before) {
    problem_.keepTrial();
    return true;
  }
  problem_.undoTrial();
  flags_.resize(graph_.order());
  return false;
}

}  // namespace replique
