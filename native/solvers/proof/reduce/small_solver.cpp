#include "solvers/proof/reduce/small_solver.h"

#include <algorithm>
#include <numeric>

namespace replique {
namespace {

constexpr Work kLoadPerVertex = 25;

}  // namespace

// The vertices with the fewest conflicts come first, which leaves the others to branch on.
void SmallSolver::load(ConflictView problem) {
  const Vertex order = problem.order();
  order_.resize(order);
  places_.resize(order);
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {}, [&](Vertex v) { return std::pair(problem.lists[v].size(), v); });
  for (Vertex i = 0; i < order; ++i) places_[order_[i]] = i;

  matrix_.reset(order, problem.weighted());
  workspace_.reserve(matrix_.words());
  for (Vertex i = 0; i < order; ++i) {
    matrix_.label(i, order_[i], problem.weight(order_[i]));
    matrix_.fill(matrix_.row(i));
    for (const Vertex u : problem.lists[order_[i]]) clearBit(matrix_.row(i), places_[u]);
  }
  work_ += (kLoadPerVertex + matrix_.words()) * order + problem.lists.entries();
}

bool SmallSolver::improve(ConflictView problem, Record& best, Work limit) {
  load(problem);
  stopAt_ = work_ + limit;
  std::uint64_t all[kMaxOrder / 64];
  matrix_.fill(all);
  chosen_.clear();
  search(all, all, 0, best);
  return work_ <= stopAt_;
}

void SmallSolver::search(const std::uint64_t* left, const std::uint64_t* right, Weight weight,
                         Record& best) {
  if (weight > best.weight) best = {chosen_, weight};
  const std::size_t words = matrix_.words();
  std::uint64_t sets[2 * kMaxOrder / 64];
  const Branching branching =
      matrix_.branch()(matrix_.rows(), left, right, best.weight - weight, sets, workspace_.data());
  work_ += branching.work;
  if (branching.branches == 0) return;
  for (std::size_t v = matrix_.order(); v-- > 0 && work_ <= stopAt_;) {
    if (!hasBit(sets + words, v)) continue;
    clearBit(sets, v);
    const Weight before = best.weight;
    chosen_.push_back(matrix_.name(v));
    search(sets, matrix_.row(v), weight + matrix_.weight(v), best);
    chosen_.pop_back();
    // A better record leaves fewer branches.
    if (best.weight > before) return search(sets, sets, weight, best);
  }
}

bool SmallSolver::refutes(ConflictView problem, Weight floor) {
  load(problem);
  sets_.resize(2 * matrix_.words());
  matrix_.fill(sets_.data());
  const Branching branching = matrix_.branch()(matrix_.rows(), sets_.data(), sets_.data(), floor,
                                               sets_.data(), workspace_.data());
  work_ += branching.work;
  return branching.branches == 0;
}

}  // namespace replique
