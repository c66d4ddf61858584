#include "solvers/small/small_search.h"

#include <algorithm>
#include <array>
#include <bit>

#include "base/bits.h"
#include "base/error.h"
#include "graph/cliques.h"

namespace replique {
namespace {

// The word number `index` of the set of all `order` vertices.
std::uint64_t allOf(Vertex order, std::size_t index) {
  const std::size_t left = order - 64 * index;
  return left >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << left) - 1;
}

// On x86-64 without BMI2, a look-up is quicker than a shift.
constexpr auto kBits = [] {
  std::array<std::uint64_t, 64> bits{};
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = std::uint64_t{1} << i;
  return bits;
}();

// Neighbouring pairs often share a vertex, and each change of its row would wait for the last. So
// it takes turns between the two halves of the list.
template <typename End, typename Set>
void setPairs(std::span<const End> ends, const Set& set) {
  const auto setPair = [&](std::size_t at) {
    const std::size_t u = ends[at];
    const std::size_t v = ends[at + 1];
    set(u, v);
    set(v, u);
  };
  const std::size_t half = ends.size() / 4 * 2;
  for (std::size_t at = 0; at < half; at += 2) {
    setPair(at);
    setPair(half + at);
  }
  if (2 * half < ends.size()) setPair(2 * half);
}

}  // namespace

// Here and not in the header, or `SmallSearch()` would clear all of the room.
SmallSearch::SmallSearch() = default;

void SmallSearch::start(Vertex order, bool weighted) {
  if (order > kMaxSmallOrder) throw Error(ErrorCode::Internal, "a graph is not a small one");
  order_ = order;
  words_ = ceilDiv(order, 64);
  weighted_ = weighted;
}

void SmallSearch::fillRows(const AdjacencyLists& lists) {
  std::fill_n(room_.rows, order_ * words_, 0);
  for (Vertex v = 0; v < lists.order(); ++v) {
    std::uint64_t* bits = row(v);
    for (const Vertex u : lists[v]) setBit(bits, u);
  }
}

void SmallSearch::closeRows(bool complemented) {
  const std::size_t words = words_;
  for (std::size_t i = 0; complemented && i < words; ++i) {
    const std::uint64_t all = allOf(order_, i);
    for (std::size_t v = 0; v < order_; ++v) room_.rows[v * words + i] ^= all;
  }
  for (std::size_t v = 0; v < order_; ++v) setBit(room_.rows + v * words, v);
}

void SmallSearch::setWeights(std::span<const double> weights) {
  scale_ = WeightScale(weights);
  for (std::size_t v = 0; v < weights.size(); ++v) {
    weights_[v] = weights[v];
    room_.weights[v] = scale_.from(weights[v]);
  }
}

void SmallSearch::load(const Graph& graph) {
  start(graph.order(), graph.weighted());
  setWeights(graph.weights());
  meanConflicts_ = order_ - 1.0 - 2.0 * double(graph.edgeCount()) / std::max<Vertex>(1, order_);
  if (graph.layout() == Layout::Bits) {
    graph.bits().copyRows(room_.rows);
  } else {
    fillRows(graph.lists());
  }
  closeRows(graph.complemented());
}

template <typename End>
void SmallSearch::load(Vertex order, std::span<const End> ends, bool complemented,
                       std::span<const double> weights) {
  start(order, !weights.empty());
  setWeights(weights);
  const double meanListed = double(ends.size()) / std::max<Vertex>(1, order);
  meanConflicts_ = complemented ? meanListed : order - 1.0 - meanListed;
  std::fill_n(room_.rows, order * words_, 0);
  if (words_ == 1) {
    setPairs(ends, [&](std::size_t u, std::size_t v) { room_.rows[u] |= kBits[v]; });
  } else {
    setPairs(ends, [rows = room_.rows, words = words_](std::size_t u, std::size_t v) {
      rows[u * words + v / 64] |= kBits[v % 64];
    });
  }
  closeRows(complemented);
}
template void SmallSearch::load(Vertex, std::span<const std::uint8_t>, bool,
                                std::span<const double>);
template void SmallSearch::load(Vertex, std::span<const Vertex>, bool, std::span<const double>);

SmallOutcome SmallSearch::run(Allowance allowance, Weight floor, Weight enough) {
  return kernels_.search({order_, weighted_, allowance, floor, enough}, room_, colouring_);
}

Weight SmallSearch::scaled(double weight) const {
  return weight < scale_.nearest(kNever) ? scale_.from(weight) : kNever;
}

double SmallSearch::weightOf(std::span<const Vertex> vertices) const {
  return weighted_ ? sumOf({weights_, order_}, vertices) : double(vertices.size());
}

std::span<const Vertex> SmallSearch::clique(const SmallOutcome& outcome) {
  std::uint64_t members[kMaxSmallWords] = {};
  // The vertices that are adjacent or equal to every member.
  std::uint64_t common[kMaxSmallWords] = {};
  for (std::size_t i = 0; i < words_; ++i) common[i] = allOf(order_, i);
  const auto take = [&](std::size_t v) {
    setBit(members, v);
    for (std::size_t i = 0; i < words_; ++i) common[i] &= row(v)[i];
  };
  for (std::size_t i = 0; i < outcome.size; ++i) take(room_.best[i]);
  if (!isSubset(members, common, words_)) {
    throw Error(ErrorCode::Internal, "a solver returned a set that is not a clique");
  }
  std::size_t size = 0;
  for (std::size_t i = 0; i < words_; ++i) {
    while (common[i] != members[i]) take(64 * i + std::countr_zero(common[i] & ~members[i]));
    forEachBit(members[i], i, [&](Vertex v) { clique_[size++] = v; });
  }
  return {clique_, size};
}

bool SmallSearch::improve(ConflictView problem, Record& best, Work limit, Work& work) {
  start(problem.order(), problem.weighted());
  std::ranges::copy(problem.weights, room_.weights);
  fillRows(problem.lists);
  closeRows(true);
  const SmallOutcome outcome = run({limit, 0}, best.weight);
  work += outcome.work + problem.order() + problem.lists.entries();
  if (outcome.weight > best.weight) {
    const std::span<const Vertex> set = clique(outcome);
    best = {{set.begin(), set.end()}, 0};
    for (const Vertex v : set) best.weight += problem.weight(v);
  }
  return outcome.complete;
}

}  // namespace replique
