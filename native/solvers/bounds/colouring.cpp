#include "solvers/bounds/colouring.h"

#include <algorithm>
#include <bit>

#include "base/counting_sort.h"

namespace replique {
namespace {

// Of ten passes, so many take the largest classes first, and so many the last first. The others
// take them at random.
constexpr unsigned kLargestFirstPasses = 5;
constexpr unsigned kReversedPasses = 2;

}  // namespace

Colouring::Colouring(ConflictView problem)
    : problem_(problem),
      grower_(problem.lists),
      order_(problem.order()),
      places_(problem.order()) {}

Colouring::Colouring(const FixedPoint& weights)
    : fixed_(&weights), order_(weights.graph().order()), places_(order_.size()) {}

void Colouring::start(std::span<const Vertex> order, Choice choice) {
  std::ranges::copy(order, order_.begin());
  restart(choice);
}

// A counting sort on a coarse key is close enough.
void Colouring::startGreedily(Choice choice) {
  // The key of a weight is the top of its double: the exponent and four more bits.
  constexpr unsigned kDroppedBits = 48;
  constexpr std::uint64_t kLastKey = 255;
  const bool weighted = fixed_ ? fixed_->graph().weighted() : problem_->weighted();
  const auto topOf = [&](Vertex v) {
    return std::bit_cast<std::uint64_t>(double(weightOf(v))) >> kDroppedBits;
  };
  std::uint64_t top = 0;
  for (Vertex v = 0; weighted && v < order_.size(); ++v) top = std::max(top, topOf(v));
  const auto keyOf = [&](Vertex v) {
    const std::uint64_t conflicts = problem_ ? problem_->lists[v].size() : 0;
    return std::min(weighted ? top - topOf(v) : conflicts, kLastKey);
  };
  Vertex starts[kLastKey + 2];
  countingSort<Vertex>(order_.size(), starts, keyOf,
                       [&](Vertex v, Vertex position) { order_[position] = v; });
  restart(choice);
}

void Colouring::startAgain(Random& random) {
  const std::span<Class> classes(classes_.data(), classes_.size());
  const unsigned kind = random.below(10);
  if (kind < kLargestFirstPasses + kReversedPasses) {
    std::ranges::reverse(classes);
    if (kind < kLargestFirstPasses) std::ranges::stable_sort(classes, std::greater(), &Class::size);
  } else {
    for (Vertex left = count(); left > 1; --left) {
      std::swap(classes[left - 1], classes[random.below(left)]);
    }
  }
  writeOrder(classes, order_);
  restart(Choice::First);
}

void Colouring::restart(Choice choice) {
  choice_ = choice;
  if (left_.empty()) left_ = Buffer<Weight>(order_.size());
  for (Vertex place = 0; place < order_.size(); ++place) places_[order_[place]] = place + 1;
  for (Vertex v = 0; v < order_.size(); ++v) left_[v] = weightOf(v);
  if (fixed_) open_.assign(order_.begin(), order_.end());
  members_.resize(0);
  classes_.resize(0);
  next_ = 0;
  bound_ = 0;
}

void Colouring::addClass(Pacer& pacer) {
  const Vertex first = order_[next_];
  const auto begin = Vertex(members_.size());
  const Weight weight = left_[first];
  places_[first] = 0;
  members_.push(first);
  for (const Vertex v : fixed_ ? growFromRows(first, pacer) : growFromLists(first, pacer)) {
    left_[v] -= std::min(left_[v], weight);
    if (left_[v] > 0) continue;
    places_[v] = 0;
    members_.push(v);
  }
  classes_.push({begin, Vertex(members_.size()) - begin});
  bound_ += weight;
  pacer.spend(4 * classes_.back().size);
  while (!finished() && places_[order_[next_]] == 0) ++next_;
}

std::span<const Vertex> Colouring::growFromLists(Vertex first, Pacer& pacer) {
  ClassGrower& grower = *grower_;
  grower.startAround(
      first, [&](Vertex v) { return places_[v] != 0; }, pacer);
  while (!grower.candidates().empty()) {
    if (choice_ == Choice::Closest) {
      grower.takeClosest(pacer);
    } else {
      const auto placeOf = [&](Vertex v) { return places_[v]; };
      grower.take(std::ranges::min(grower.candidates(), {}, placeOf), pacer);
    }
  }
  return grower.taken();
}

std::span<const Vertex> Colouring::growFromRows(Vertex first, Pacer& pacer) {
  const Graph& graph = fixed_->graph();
  const auto keepConflicts = [&](Vertex v, std::span<const Vertex> among) {
    pacer.spend(among.size() / 2 + 1);
    const std::size_t kept = graph.copyNonNeighbours(v, among, candidates_.data());
    return std::span<const Vertex>(candidates_.data(), kept);
  };
  std::size_t stillOpen = 0;
  for (const Vertex v : open_) {
    open_[stillOpen] = v;
    stillOpen += places_[v] != 0;
  }
  open_.resize(stillOpen);
  candidates_.resize(stillOpen);
  pacer.spend(stillOpen / 4);

  others_.clear();
  for (auto left = keepConflicts(first, open_); !left.empty();) {
    others_.push_back(left[0]);
    left = keepConflicts(left[0], left.subspan(1));
  }
  return others_;
}

void Colouring::writeOrder(std::span<const Class> classes, std::span<Vertex> order) const {
  Vertex* to = order.data();
  for (const auto [begin, size] : classes) to = std::copy_n(members_.data() + begin, size, to);
}

std::vector<Vertex> Colouring::largestFirst() const {
  std::vector<Class> classes(classes_.begin(), classes_.end());
  std::ranges::stable_sort(classes, std::greater(), &Class::size);
  std::vector<Vertex> order(members_.size());
  writeOrder(classes, order);
  return order;
}

}  // namespace replique
