#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "check.h"
#include "plain_graph.h"

namespace replique::test {

// Those before Tenths are whole.
enum class Weights : std::uint8_t { None, Equal, Small, WithZeros, Huge, Tenths, Real, FarApart };
inline constexpr unsigned kWeightKinds = 8;

inline Weights anyWeights(Random& random) {
  return random.below(3) == 0 ? Weights::None : Weights(random.below(kWeightKinds));
}

// A graph with weights, and a solver for it that shares nothing with the product.
struct Instance {
  PlainGraph plain;
  Weights kind;
  std::vector<double> weights;

  Instance(PlainGraph graph, Weights kind, Random& random) : plain(std::move(graph)), kind(kind) {
    for (Vertex v = 0; v < plain.order; ++v) {
      const double choices[] = {1,
                                7,
                                1.0 + random.below(20),
                                double(random.below(3)),
                                0x1p44 * (1 + random.below(2)) + random.below(3),
                                0.1 * (1 + random.below(4)),
                                std::exp(8 * random.uniform()),
                                std::ldexp(1 + random.uniform(), int(random.below(90)) - 45)};
      weights.push_back(choices[unsigned(kind)]);
    }
  }

  Graph build() const {
    return kind == Weights::None ? plain.build() : plain.build().withWeights(weights);
  }

  // Zero for whole weights, and a few units in the last place for others.
  double tolerance(double value) const { return kind < Weights::Tenths ? 0 : value * 0x1p-50; }

  // Checks that it is a clique.
  double weigh(const std::vector<Vertex>& clique) const {
    long double sum = 0;
    for (std::size_t i = 0; i < clique.size(); ++i) {
      CHECK(clique[i] < plain.order);
      for (std::size_t j = 0; j < i; ++j) CHECK(plain.edge(clique[i], clique[j]));
      sum += weights[clique[i]];
    }
    return double(sum);
  }

  double optimum() const {
    std::vector<Vertex> all(plain.order);
    std::iota(all.begin(), all.end(), 0);
    return double(heaviest(all));
  }

  // Splits into the components of the non-edges, and otherwise takes or leaves the vertex with the
  // most non-neighbours. There is no bound to get wrong.
  long double heaviest(const std::vector<Vertex>& set) const {
    if (set.empty()) return 0;
    std::vector<Vertex> part{set[0]};
    std::vector<Vertex> rest(set.begin() + 1, set.end());
    for (std::size_t i = 0; i < part.size() && !rest.empty(); ++i) {
      const auto apart = std::partition(rest.begin(), rest.end(),
                                        [&](Vertex u) { return plain.edge(part[i], u); });
      part.insert(part.end(), apart, rest.end());
      rest.erase(apart, rest.end());
    }
    if (!rest.empty()) return heaviest(part) + heaviest(rest);
    const auto neighbours = [&](Vertex v) {
      return std::count_if(set.begin(), set.end(), [&](Vertex u) { return plain.edge(v, u); });
    };
    Vertex pivot = set[0];
    auto fewest = neighbours(pivot);
    for (const Vertex v : set) {
      if (const auto count = neighbours(v); count < fewest) {
        fewest = count;
        pivot = v;
      }
    }
    std::erase(part, pivot);
    std::copy_if(part.begin(), part.end(), std::back_inserter(rest),
                 [&](Vertex u) { return plain.edge(pivot, u); });
    return std::max(weights[pivot] + heaviest(rest), heaviest(part));
  }
};

inline void setEdge(PlainGraph& graph, Vertex u, Vertex v, bool edge) {
  if (u != v) graph.cells[u * graph.order + v] = graph.cells[v * graph.order + u] = char(edge);
}

inline std::vector<Vertex> shuffledVertices(Vertex order, Random& random) {
  std::vector<Vertex> vertices(order);
  std::iota(vertices.begin(), vertices.end(), 0);
  for (Vertex i = order; i > 1; --i) std::swap(vertices[i - 1], vertices[random.below(i)]);
  return vertices;
}

// Random blocks on shuffled vertices, with every edge between blocks or none. Its optimum is easy
// for the reference at sizes where the product needs wide rows or a sparse layout.
inline PlainGraph blocks(Vertex order, Vertex blockSize, double density, bool joined,
                         Random& random) {
  PlainGraph graph(order, joined, random);
  const std::vector<Vertex> vertices = shuffledVertices(order, random);
  for (Vertex i = 0; i < order; ++i) {
    for (Vertex j = i - i % blockSize; j < i; ++j) {
      setEdge(graph, vertices[i], vertices[j], random.uniform() < density);
    }
  }
  return graph;
}

}  // namespace replique::test
