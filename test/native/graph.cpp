#include <algorithm>
#include <set>
#include <string>

#include "base/error.h"
#include "check.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "plain_graph.h"

using namespace replique;
using test::PlainGraph;

namespace {

template <typename Edge>
void checkEdges(const Graph& graph, const Edge& edge) {
  std::vector<std::uint64_t> row(ceilDiv(graph.order(), 64));
  std::uint64_t ends = 0;
  for (Vertex u = 0; u < graph.order(); ++u) {
    graph.copyRow(u, row.data());
    Vertex degree = 0;
    for (Vertex v = 0; v < row.size() * 64; ++v) {
      const bool expected = v < graph.order() && u != v && edge(u, v);
      CHECK(bool(row[v / 64] >> (v % 64) & 1) == expected);
      CHECK(v >= graph.order() || graph.hasEdge(u, v) == expected);
      degree += expected;
    }
    CHECK(graph.degree(u) == degree);
    ends += degree;
  }
  CHECK(graph.edgeCount() == ends / 2);
}

}  // namespace

TEST(everyLayoutHoldsItsEdges) {
  Random random(1);
  std::set<Layout> layouts;
  for (const Vertex order : {0, 1, 2, 15, 33, 64, 129, 421}) {
    for (const double density : test::kDensities) {
      const PlainGraph plain(order, density, random);
      const Graph graph = plain.build();
      layouts.insert(graph.layout());
      checkEdges(graph, [&](Vertex u, Vertex v) { return plain.edge(u, v); });
      checkEdges(graph.complement(), [&](Vertex u, Vertex v) { return !plain.edge(u, v); });
      for (const double share : {0.02, 0.5, 1.0}) {
        std::vector<Vertex> kept;
        for (Vertex v = 0; v < order; ++v) {
          if (random.uniform() < share) kept.push_back(v);
        }
        checkEdges(graph.complement().induced(kept, Control()),
                   [&](Vertex u, Vertex v) { return !plain.edge(kept[u], kept[v]); });
      }
    }
  }
  CHECK(layouts.size() == 3);
}

TEST(theBuilderDropsLoopsAndRepeats) {
  Random random(2);
  for (const double density : test::kDensities) {
    const PlainGraph plain(300, density / 4, random);
    GraphBuilder builder(plain.order);
    for (Vertex u = 0; u < plain.order; ++u) {
      for (Vertex v = 0; v < plain.order; ++v) {
        if (plain.edge(u, v) || (u == v && u % 9 == 0)) builder.addEdges(std::vector{u, v});
      }
    }
    checkEdges(std::move(builder).finish(Control()),
               [&](Vertex u, Vertex v) { return plain.edge(u, v); });
  }
}

TEST(greedyCliquesAreMaximal) {
  Random random(3);
  for (const double density : test::kDensities) {
    const PlainGraph plain(250, density, random);
    const Graph graph = plain.build();
    for (Vertex first = 0; first < 20; ++first) {
      std::vector<Vertex> clique = greedyClique(graph, std::vector{first * 7, first + 200});
      CHECK(plain.isMaximalClique(clique));
      CHECK(std::binary_search(clique.begin(), clique.end(), first * 7));
      CHECK(isClique(graph, clique));
      Vertex outsider = 0;
      while (std::binary_search(clique.begin(), clique.end(), outsider)) ++outsider;
      clique.push_back(outsider);
      CHECK(!isClique(graph, clique));
    }
  }
}

TEST(aGraphPastTheBudgetIsRefusedWithBothNumbers) {
  const std::uint64_t budget = memoryBudget();
  const std::uint64_t before = memoryInUse();
  setMemoryBudget(1000000);
  std::string message;
  try {
    randomGraph(8192, 0.5, 1, 0, Control());
  } catch (const Error& error) {
    if (error.code() == ErrorCode::OutOfMemory) message = error.what();
  }
  setMemoryBudget(budget);
  CHECK(message.find(std::to_string(BitMatrix::bytesFor(8192))) != std::string::npos);
  CHECK(message.find("1000000") != std::string::npos);
  CHECK(memoryInUse() == before);
}
