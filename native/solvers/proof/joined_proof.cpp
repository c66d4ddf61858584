#include "solvers/proof/joined_proof.h"

#include <algorithm>
#include <cmath>

#include "base/pacer.h"
#include "solvers/proof/clique_cover.h"

namespace replique {
namespace {

// What it takes to set up and search a small component.
constexpr Work kPartWork = 20'000;
constexpr std::size_t kSmallPart = 64;
constexpr Work kSetupPerVertex = 40;
constexpr Work kSetupPerConflict = 20;
constexpr Work kMatchingPerVertex = 10;
constexpr Work kPassPerVertex = 25;
constexpr Work kPassPerConflict = 10;

}  // namespace

Work JoinedProof::adopt(Record record, const Control& control) {
  if (!components_) {
    waiting_ = std::move(record.clique);
    return 0;
  }
  merge(record.clique, control);
  if (proof_) sendBest();
  return moveOn(control);
}

Work JoinedProof::moveOn(const Control& control) {
  if (proof_) {
    receive();
    if (!proof_->closed()) return 0;
    nodes_ = nodes();
    proof_.reset();
  }
  Pacer pacer(control);
  for (; current_ < parts_.size(); ++current_) {
    pacer.spend(1);
    if (parts_[current_].weight >= parts_[current_].bound) continue;
    open(control);
    return pacer.spent() + kPartWork;
  }
  return pacer.spent();
}

Work JoinedProof::setupWork() const {
  return kSetupPerVertex * graph_.order() + kSetupPerConflict * graph_.complement().edgeCount();
}

bool JoinedProof::lacksFirstBound() const {
  return !firstBound_ && graph_.layout() == Layout::SparseComplement;
}

Work JoinedProof::setUp(const Control& control) {
  if (lacksFirstBound()) {
    firstBound_ = matchingBound(fixed_, graph_.lists(), control);
    return kMatchingPerVertex * graph_.order();
  }
  split(control);
  return setupWork() + moveOn(control);
}

void JoinedProof::split(const Control& control) {
  Pacer pacer(control);
  conflicts_.emplace(graph_.complement(), control);
  weights_ = exactWeights(fixed_);
  const auto [shares, clique] = coverAndMatch(problem(), pacer);
  const Components& components = components_.emplace(**conflicts_, pacer);
  parts_ = Buffer<Part>(components.count());
  chosen_ = Buffer<bool>(graph_.order());
  for (Vertex v = 0; v < graph_.order(); ++v) {
    pacer.spend(1);
    parts_[components.of(v)].bound += shares[v];
    bound_ += shares[v];
  }
  merge(std::exchange(waiting_, {}), control);
  merge(clique, control);
}

Work JoinedProof::coverPassWork() const {
  return kPassPerVertex * graph_.order() + kPassPerConflict * graph_.complement().edgeCount();
}

Work JoinedProof::improveCover(const Control& control) {
  Pacer pacer(control);
  if (cover_) {
    cover_->pass(pacer);
  } else {
    cover_.emplace(problem(), pacer);
  }
  Buffer<Weight> sums(parts_.size());
  cover_->forEachClass([&](Vertex v, Weight weight) { sums[components_->of(v)] += weight; });
  ++idleCoverPasses_;
  for (Vertex index = current_; index < parts_.size(); ++index) {
    Part& part = parts_[index];
    if (sums[index] >= part.bound) continue;
    bound_ -= part.bound - sums[index];
    part.bound = sums[index];
    idleCoverPasses_ = 0;
  }
  if (proof_) proof_->tighten(parts_[current_].bound);
  return coverPassWork() + moveOn(control);
}

void JoinedProof::merge(std::span<const Vertex> clique, const Control& control) {
  Pacer pacer(control);
  Buffer<Weight> sums(parts_.size());
  for (const Vertex v : clique) {
    pacer.spend(1);
    sums[components_->of(v)] += fixed_[v];
  }
  Buffer<bool> better(parts_.size());
  for (Vertex part = 0; part < parts_.size(); ++part) {
    pacer.spend(1);
    if (sums[part] <= parts_[part].weight) continue;
    better[part] = true;
    weight_ += sums[part] - std::exchange(parts_[part].weight, sums[part]);
    for (const Vertex v : components_->members(part)) chosen_[v] = false;
  }
  for (const Vertex v : clique) chosen_[v] |= better[components_->of(v)];
}

void JoinedProof::open(const Control& control) {
  control.checkpoint();
  Graph part = graph_;
  if (parts_.size() > 1) {
    if (!taker_) taker_.emplace(graph_.order());
    part = cliqueGraph(taker_->take(problem(), components_->members(current_)), fixed_, control);
  }
  proof_.emplace(fixed_.forSubgraph(part), parts_[current_].bound, lanes_);
  sendBest();
}

void JoinedProof::sendBest() {
  Record record{{}, parts_[current_].weight};
  if (record.weight <= proof_->best().weight) return;
  const auto members = components_->members(current_);
  for (Vertex i = 0; i < members.size(); ++i) {
    if (chosen_[members[i]]) record.clique.push_back(i);
  }
  proof_->adopt(std::move(record));
}

void JoinedProof::receive() {
  Part& part = parts_[current_];
  bound_ += proof_->bound() - std::exchange(part.bound, proof_->bound());
  const Record& best = proof_->best();
  if (best.weight <= part.weight) return;
  weight_ += best.weight - std::exchange(part.weight, best.weight);
  const auto members = components_->members(current_);
  for (const Vertex v : members) chosen_[v] = false;
  for (const Vertex i : best.clique) chosen_[members[i]] = true;
}

std::vector<Vertex> JoinedProof::clique() const {
  std::vector<Vertex> clique;
  for (Vertex v = 0; v < chosen_.size(); ++v) {
    if (chosen_[v]) clique.push_back(v);
  }
  return clique;
}

std::optional<Weight> JoinedProof::bound() const {
  return components_ ? std::min(bound_, firstBound_.value_or(bound_)) : firstBound_;
}

// The parts to come are no smaller than the current one, so each is taken to cost as much.
double JoinedProof::remainingWork() const {
  if (!components_) return 2.0 * double(setupWork() * lanes_);
  if (current_ == parts_.size()) return 0;
  const auto later = double(parts_.size() - current_ - 1);
  const bool small = components_->members(current_).size() <= kSmallPart;
  const double current = proof_ ? proof_->remainingWork() : kPartWork;
  return (later + 1) * (small && std::isinf(current) ? kPartWork : current);
}

}  // namespace replique
