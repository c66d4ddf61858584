#include "graph/generators.h"

#include <bit>
#include <cmath>
#include <vector>

#include "base/error.h"
#include "check.h"

using namespace replique;

namespace {

void checkDistances(const Graph& graph, const std::vector<unsigned>& words, unsigned distance) {
  CHECK(graph.order() == words.size());
  for (Vertex u = 0; u < graph.order(); ++u) {
    for (Vertex v = 0; v < graph.order(); ++v) {
      CHECK(graph.hasEdge(u, v) == (unsigned(std::popcount(words[u] ^ words[v])) >= distance));
    }
  }
}

}  // namespace

TEST(hammingAndJohnsonFollowTheirDefinitions) {
  const Control control(2);
  for (const unsigned bits : {1, 4, 7, 10}) {
    for (unsigned distance = 1; distance <= bits + 1; ++distance) {
      std::vector<unsigned> all;
      std::vector<std::vector<unsigned>> withOnes(bits + 1);
      for (unsigned word = 0; word < 1U << bits; ++word) {
        all.push_back(word);
        withOnes[std::popcount(word)].push_back(word);
      }
      checkDistances(hammingGraph(bits, distance, control), all, distance);
      for (unsigned ones = 0; ones <= bits; ++ones) {
        checkDistances(johnsonGraph(bits, ones, distance, control), withOnes[ones], distance);
      }
    }
  }
}

TEST(generatorsGiveThePublishedCounts) {
  const Control control(2);
  const auto counts = [](const Graph& graph) {
    return std::pair(graph.order(), graph.edgeCount());
  };
  using Counts = std::pair<Vertex, std::uint64_t>;
  CHECK(counts(kellerGraph(4, control)) == Counts(171, 9435));
  CHECK(counts(kellerGraph(5, control)) == Counts(776, 225990));
  CHECK(counts(kellerGraph(6, control)) == Counts(3361, 4619898));
  CHECK(counts(johnsonGraph(32, 2, 4, control)) == Counts(496, 107880));
  CHECK(counts(hammingGraph(16, 2, control)) == Counts(65536, 2146926592));
  CHECK(johnsonGraph(64, 63, 2, control).edgeCount() == 64 * 63 / 2);
}

TEST(randomGraphsHaveTheirDensityOnAnyThreads) {
  constexpr Vertex kOrder = 3001;
  for (const double density : {0.0, 0.004, 0.1, 0.5, 0.75, 0.997, 1.0}) {
    const Graph graph = randomGraph(kOrder, density, 5, 0, Control(1));
    const Graph again = randomGraph(kOrder, density, 5, 0, Control(3));
    const double deviation = std::sqrt(density * (1 - density) / (kOrder * 1500.0));
    CHECK(std::abs(graph.density() - density) <= 5 * deviation);
    for (Vertex v = 0; v < kOrder; ++v) CHECK(graph.degree(v) == again.degree(v));
  }
}

TEST(aPlantedCliqueIsThereInEveryLayout) {
  // At these sizes the planted vertices are the ones of highest degree.
  struct Case {
    Vertex order;
    double density;
    Vertex size;
  };
  for (const auto [order, density, size] :
       {Case{900, 0.002, 40}, {900, 0.5, 400}, {3000, 0.9, 2900}}) {
    const Graph graph = randomGraph(order, density, 3, size, Control(2));
    std::vector<Vertex> high;
    for (Vertex v = 0; v < order; ++v) {
      if (graph.degree(v) > density * order + (1 - density) * size / 2) high.push_back(v);
    }
    CHECK(high.size() == size);
    CHECK(high.back() - high.front() > size);
    for (const Vertex u : high) {
      for (const Vertex v : high) CHECK(u == v || graph.hasEdge(u, v));
    }
  }
}
