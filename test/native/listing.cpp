#include <algorithm>
#include <numeric>
#include <set>

#include "check.h"
#include "each_isa.h"
#include "plain_graph.h"
#include "solvers/listing/clique_stream.h"
#include "solvers/listing/top_cliques.h"

namespace replique::test {
namespace {

using Clique = std::vector<Vertex>;

// Meets every clique, and keeps those that nothing extends.
void collectMaximal(const PlainGraph& graph, Clique& clique, const Clique& common,
                    std::vector<Clique>& found) {
  if (common.empty() && !clique.empty()) found.push_back(clique);
  for (const Vertex v : common) {
    if (!clique.empty() && v < clique.back()) continue;
    Clique next;
    std::ranges::copy_if(common, std::back_inserter(next),
                         [&](Vertex u) { return graph.edge(u, v); });
    clique.push_back(v);
    collectMaximal(graph, clique, next, found);
    clique.pop_back();
  }
}

std::vector<Clique> plainMaximal(const PlainGraph& graph) {
  Clique clique;
  Clique all(graph.order);
  std::iota(all.begin(), all.end(), 0);
  std::vector<Clique> found;
  collectMaximal(graph, clique, all, found);
  return found;
}

void unpack(const CliqueBatch& batch, std::vector<Clique>& cliques) {
  for (std::size_t i = 0; i + 1 < batch.offsets.size(); ++i) {
    const Vertex* first = batch.vertices.data();
    cliques.emplace_back(first + batch.offsets[i], first + batch.offsets[i + 1]);
  }
}

std::vector<Clique> listed(const Graph& graph, const ListingParams& params, int threads = 1) {
  const Control control(threads);
  CliqueStream stream(graph, params, Lister::Output::Cliques, control);
  std::vector<Clique> cliques;
  while (!stream.finished()) unpack(stream.next(control), cliques);
  return cliques;
}

std::vector<Clique> sorted(std::vector<Clique> cliques) {
  std::ranges::sort(cliques);
  return cliques;
}

// Joins a few vertices to most others, which makes neighbourhoods of many words with few cliques.
PlainGraph withHubs(Vertex order, double density, Random& random) {
  PlainGraph graph(order, density, random);
  for (Vertex hub = 0; hub < 3; ++hub) {
    for (Vertex v = 3; v < order; ++v) {
      graph.cells[hub * order + v] = graph.cells[v * order + hub] = char(random.below(4) > 0);
    }
  }
  return graph;
}

// Two sides with most edges between them have a high degeneracy and small cliques.
PlainGraph twoSided(Vertex order, Random& random) {
  PlainGraph graph(order, 0.002, random);
  for (Vertex u = 0; u < order; u += 2) {
    for (Vertex v = 1; v < order; v += 2) {
      graph.cells[u * order + v] = graph.cells[v * order + u] = char(random.below(10) > 0);
    }
  }
  return graph;
}

}  // namespace

TEST(listing_matches_a_plain_search_on_every_kernel_and_width) {
  Random random(1);
  const std::vector<PlainGraph> graphs = {
      {0, 0.5, random},      {1, 0.5, random},      {16, 0.993, random},
      {18, 0.9, random},     {70, 0.5, random},     withHubs(900, 0.008, random),
      twoSided(200, random), twoSided(350, random), twoSided(620, random)};
  for (const PlainGraph& plain : graphs) {
    const Graph graph = plain.build();
    const std::vector<Clique> first = listed(graph, {});
    CHECK(sorted(first) == plainMaximal(plain));
    forEachIsa([&] { CHECK(listed(graph, {}, 3) == first); });

    std::vector<std::uint64_t> counts;
    for (const Clique& clique : first) {
      counts.resize(std::max(counts.size(), clique.size() + 1));
      ++counts[clique.size()];
    }
    const Control control(2);
    CHECK(CliqueStream(graph, {}, Lister::Output::Counts, control).count(control) == counts);
  }
}

TEST(filters_and_tables_keep_exactly_the_wanted_cliques) {
  Random random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const PlainGraph plain(10 + random.below(30), 0.2 + 0.5 * random.uniform(), random);
    std::vector<double> weights(plain.order);
    for (double& weight : weights) weight = random.below(4) / 4.0;
    const Graph graph = trial % 2 ? plain.build().withWeights(weights) : plain.build();
    const std::vector<Clique> all = plainMaximal(plain);
    const auto those = [&](const auto& wanted) {
      std::vector<Clique> kept;
      std::ranges::copy_if(all, std::back_inserter(kept), wanted);
      return kept;
    };

    ListingParams bySize;
    bySize.minSize = random.below(8);
    bySize.maxSize = bySize.minSize + random.below(3);
    CHECK(sorted(listed(graph, bySize)) == those([&](const Clique& clique) {
            return clique.size() >= bySize.minSize && clique.size() <= bySize.maxSize;
          }));

    std::vector<double> best;
    best.reserve(all.size());
    for (const Clique& clique : all) best.push_back(weightOf(graph, clique));
    std::ranges::sort(best, std::greater());
    ListingParams heaviest;
    heaviest.heaviestOnly = true;
    CHECK(sorted(listed(graph, heaviest)) ==
          those([&](const Clique& clique) { return weightOf(graph, clique) == best[0]; }));

    const std::size_t count = 1 + random.below(80);
    const TopResult top = topCliques(graph, count, {}, Control());
    std::vector<Clique> table;
    unpack(top.cliques, table);
    CHECK(top.summary.optimal && table.size() == std::min(count, all.size()));
    CHECK(std::set(table.begin(), table.end()).size() == table.size());
    for (std::size_t i = 0; i < table.size(); ++i) {
      CHECK(plain.isMaximalClique(table[i]) && weightOf(graph, table[i]) == best[i]);
    }
  }
}

}  // namespace replique::test
