#include "solvers/search/groups/groups.h"

namespace replique {

Groups::Groups(const AdjacencyLists& conflicts, const Colouring& colouring, Pacer& pacer)
    : starts(colouring.count() + std::size_t{1}),
      groupOf(conflicts.order()),
      names(conflicts.order()),
      between(AdjacencyLists::withRoom(conflicts.order(), conflicts.entries())) {
  Buffer<Vertex> numbers(order());
  Vertex position = 0;
  for (Vertex group = 0; group < count(); ++group) {
    for (const Vertex v : colouring.members(group)) {
      names[position] = v;
      groupOf[position] = group;
      numbers[v] = position++;
    }
    starts[group + 1] = position;
  }
  std::uint64_t entries = 0;
  for (Vertex v = 0; v < order(); ++v) {
    pacer.spend(conflicts[names[v]].size() + 1);
    for (const Vertex name : conflicts[names[v]]) {
      if (groupOf[numbers[name]] != groupOf[v]) between.targets[entries++] = numbers[name];
    }
    between.offsets[v + 1] = entries;
  }
}

}  // namespace replique
