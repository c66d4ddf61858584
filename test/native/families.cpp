// All cliques, listed and counted by families, on each instruction set.
#include <algorithm>
#include <vector>

#include "base/random.h"
#include "check.h"
#include "each_isa.h"
#include "graph/group_graph.h"
#include "solvers/listing/clique_stream.h"

using namespace replique;

namespace {

using Clique = std::vector<Vertex>;

// In the order of a dictionary.
void extend(const Graph& graph, Clique& clique, std::vector<Clique>& found) {
  if (!clique.empty()) found.push_back(clique);
  for (Vertex v = clique.empty() ? 0 : clique.back() + 1; v < graph.order(); ++v) {
    if (!std::ranges::all_of(clique, [&](Vertex u) { return graph.hasEdge(u, v); })) continue;
    clique.push_back(v);
    extend(graph, clique, found);
    clique.pop_back();
  }
}

std::vector<Clique> listed(const Graph& graph, const ListingParams& params,
                           const Control& control) {
  CliqueStream stream(graph, params, Lister::Output::Cliques, control);
  std::vector<Clique> cliques;
  while (!stream.finished()) {
    const CliqueBatch& batch = stream.next(control);
    for (std::size_t i = 0; i + 1 < batch.offsets.size(); ++i) {
      const Vertex* first = batch.vertices.data();
      cliques.emplace_back(first + batch.offsets[i], first + batch.offsets[i + 1]);
    }
  }
  std::ranges::sort(cliques);
  return cliques;
}

Graph randomGroups(Vertex order, int groups, Vertex size, Random& random) {
  std::vector<Vertex> members;
  for (int group = 0; group < groups; ++group) {
    for (Vertex i = 0; i < size; ++i) members.push_back(random.below(order));
    members.push_back(kEndOfGroup);
  }
  return groupGraph(order, members, Control(2));
}

// Two halves that are joined to each other, and a vertex in each that is joined to all. Its rows
// are wide.
Graph twoHalves(Vertex side, Random& random) {
  std::vector<Vertex> members;
  for (const Vertex first : {Vertex{0}, side}) {
    const Vertex lone = first + random.below(side);
    for (Vertex v = first; v < first + side; ++v) {
      if (v != lone) members.push_back(v);
    }
    members.push_back(kEndOfGroup);
  }
  return groupGraph(2 * side, members, Control()).complement();
}

}  // namespace

TEST(families_hold_each_clique_once) {
  Random random(1);
  const Graph graphs[] = {randomGroups(40, 12, 8, random), randomGroups(1500, 200, 6, random),
                          twoHalves(70, random), twoHalves(200, random)};
  const Control control(2);
  for (const Graph& graph : graphs) {
    ListingParams params;
    params.kind = CliqueKind::All;
    std::vector<Clique> all;
    Clique clique;
    extend(graph, clique, all);
    test::forEachIsa([&] {
      std::uint64_t total = 0;
      CliqueStream(graph, params, Lister::Output::Counts, control)
          .countFamilies(control)
          .forEach([&](std::size_t, std::size_t optional, std::uint64_t count) {
            total += count << optional;
          });
      CHECK(total == all.size());
    });
    CHECK(listed(graph, params, control) == all);
    params.minSize = 5;
    params.maxSize = 6;
    std::erase_if(all, [](const Clique& each) { return each.size() < 5 || each.size() > 6; });
    CHECK(listed(graph, params, control) == all);
  }
}
