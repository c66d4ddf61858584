#include "solvers/search/groups/groups.h"

#include "base/counting_sort.h"

namespace replique {

Groups::Groups(const AdjacencyLists& conflicts, const CliquePartition& partition, Pacer& pacer)
    : starts(partition.count() + std::size_t{1}),
      groupOf(conflicts.order()),
      names(conflicts.order()),
      between(AdjacencyLists::withRoom(conflicts.order(), conflicts.entries())) {
  Buffer<Vertex> numbers(order());
  const auto classOf = [&](Vertex v) { return partition.classOf(v); };
  countingSort<Vertex>(order(), starts, classOf, [&](Vertex v, Vertex position) {
    names[position] = v;
    numbers[v] = position;
    groupOf[position] = classOf(v);
  });
  std::uint64_t entries = 0;
  for (Vertex v = 0; v < order(); ++v) {
    pacer.spend(conflicts[names[v]].size() + 1);
    for (const Vertex name : conflicts[names[v]]) {
      if (classOf(name) != groupOf[v]) between.targets[entries++] = numbers[name];
    }
    between.offsets[v + 1] = entries;
  }
}

}  // namespace replique
