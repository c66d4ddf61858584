#pragma once

#include <algorithm>
#include <bitset>
#include <cmath>
#include <vector>

#include "plain_graph.h"

namespace replique::test {

// A small random graph, in any layout and with any kind of weights, and its optimum by brute force.
class SolvedGraph {
 public:
  // A layout other than Bits gets a dense knot among its vertices, which no reduction removes.
  SolvedGraph(Layout layout, Random& random)
      : plain(layout == Layout::Bits ? random.below(36) : 100 + random.below(kMaxOrder - 100),
              densityFor(layout, random), random) {
    if (layout != Layout::Bits) tieKnot(random);
    const std::uint32_t kind = random.below(8);
    for (Vertex v = 0; v < plain.order; ++v) {
      const double choices[] = {double(random.below(3)), 1.0 + random.below(200),
                                0.1 * random.below(20), 0x1p40 + random.below(9),
                                std::ldexp(random.uniform(), int(random.below(60)) - 30)};
      weights.push_back(kind < std::size(choices) ? choices[kind] : 1);
    }
    weighted = kind <= 5;
    Set all;
    conflicts_.resize(plain.order);
    for (Vertex u = 0; u < plain.order; ++u) {
      all[u] = true;
      for (Vertex v = 0; v < plain.order; ++v) conflicts_[u][v] = u != v && !plain.edge(u, v);
    }
    optimum = heaviest(all);
  }

  Graph build() const { return weighted ? plain.build().withWeights(weights) : plain.build(); }
  double weigh(const std::vector<Vertex>& vertices) const {
    double sum = 0;
    for (const Vertex v : vertices) sum += weights[v];
    return sum;
  }
  // For rounding in sums of decimals; far less than any difference between whole weights.
  double slack() const { return optimum * 4e-15; }

  PlainGraph plain;
  std::vector<double> weights;
  bool weighted;
  double optimum;

 private:
  static constexpr Vertex kMaxOrder = 128;
  using Set = std::bitset<kMaxOrder>;

  static double densityFor(Layout layout, Random& random) {
    if (layout == Layout::Bits) return random.uniform();
    return layout == Layout::Sparse ? 0.005 * random.uniform() : 1 - 0.005 * random.uniform();
  }

  void tieKnot(Random& random) {
    std::vector<Vertex> knot(14);
    for (Vertex& v : knot) v = random.below(plain.order);
    for (const Vertex u : knot) {
      for (const Vertex v : knot) {
        if (u >= v) continue;
        plain.cells[u * plain.order + v] = plain.cells[v * plain.order + u] = char(random.below(2));
      }
    }
  }

  // Tries a vertex in and out. Parts with no conflicts between them are solved apart.
  double heaviest(const Set& among) const {
    if (among.none()) return 0;
    Vertex first = 0;
    while (!among[first]) ++first;
    Set part;
    part[first] = true;
    for (Set before; before != part;) {
      before = part;
      for (Vertex v = first; v < plain.order; ++v) {
        if (part[v]) part |= conflicts_[v] & among;
      }
    }
    const double rest = heaviest(among & ~part);
    part[first] = false;
    return rest + std::max(heaviest(part), weights[first] + heaviest(part & ~conflicts_[first]));
  }

  std::vector<Set> conflicts_;
};

}  // namespace replique::test
