#include "reductions/clique_partition.h"

#include "base/counting_sort.h"
#include "reductions/class_grower.h"

namespace replique {
namespace {

constexpr Vertex kNoClass = ~Vertex{0};

}  // namespace

CliquePartition::CliquePartition(ConflictView problem, Pacer& pacer)
    : problem_(problem),
      order_(problem.order()),
      classOf_(problem.order()),
      starts_(problem.order() + std::size_t{1}),
      classes_(problem.order()) {
  const auto degreeOf = [&](Vertex v) { return problem.lists[v].size(); };
  countingSort<Vertex>(problem.order(), starts_, degreeOf,
                       [&](Vertex v, Vertex position) { order_[position] = v; });
  std::ranges::fill(classOf_, kNoClass);
  ClassGrower grower(problem.lists, pacer);
  const auto isOpen = [&](Vertex v) { return classOf_[v] == kNoClass; };
  for (const Vertex v : order_) {
    if (!isOpen(v)) continue;
    const Vertex index = count_;
    join(v, index);
    for (const Vertex u : grower.around(v, isOpen)) join(u, index);
  }
}

void CliquePartition::pass(Pacer& pacer) {
  reorder(pacer);
  std::ranges::fill(classOf_, kNoClass);
  count_ = 0;
  for (const Vertex v : order_) {
    pacer.spend(2 * problem_.lists[v].size() + 1);
    place(v);
  }
}

// In the largest class that it fits.
void CliquePartition::place(Vertex v) {
  Vertex chosen = kNoClass;
  for (const Vertex u : problem_.lists[v]) {
    if (classOf_[u] == kNoClass) continue;
    Class& theirs = classes_[classOf_[u]];
    if (++theirs.met < theirs.size) continue;
    if (chosen == kNoClass || theirs.size > classes_[chosen].size) chosen = classOf_[u];
  }
  for (const Vertex u : problem_.lists[v]) {
    if (classOf_[u] != kNoClass) classes_[classOf_[u]].met = 0;
  }
  join(v, chosen == kNoClass ? count_ : chosen);
}

// An index of count() opens a class.
void CliquePartition::join(Vertex v, Vertex index) {
  if (index == count_) classes_[count_++] = {0, 0, v, 0};
  Class& own = classes_[index];
  classOf_[v] = index;
  ++own.size;
  if (problem_.weight(v) > problem_.weight(own.heaviest)) own.heaviest = v;
}

void CliquePartition::reorder(Pacer& pacer) {
  pacer.spend(4 * std::size_t{problem_.order()});
  for (Vertex index = 0; index < count_; ++index) {
    const Vertex other = random_.below(index + 1);
    classes_[index].rank = classes_[other].rank;
    classes_[other].rank = index;
  }
  const auto rankOf = [&](Vertex v) { return classes_[classOf_[v]].rank; };
  countingSort<Vertex>(problem_.order(), std::span(starts_).first(count_ + 1), rankOf,
                       [&](Vertex v, Vertex position) { order_[position] = v; });
}

}  // namespace replique
