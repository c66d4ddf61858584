#include "graph/cliques.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/bits.h"

namespace replique {
namespace {

// The vertices adjacent to all that were taken so far.
class CommonNeighbours {
 public:
  explicit CommonNeighbours(const Graph& graph, std::span<const Vertex> barred = {})
      : graph_(graph), words_(ceilDiv(graph.order(), 32), ~0U), occupied_(words_.size()) {
    if (graph.order() % 32) words_.back() = (1U << (graph.order() % 32)) - 1;
    std::iota(occupied_.begin(), occupied_.end(), 0);
    for (const Vertex v : barred) erase(v);
  }

  bool contains(Vertex v) const { return words_[v / 32] >> (v % 32) & 1; }

  void take(Vertex v) {
    erase(v);
    if (graph_.layout() == Layout::SparseComplement) {
      for (const Vertex u : graph_.lists()[v]) erase(u);
      return;
    }
    if (graph_.layout() == Layout::Bits) {
      const std::uint32_t flip = graph_.complemented() ? ~0U : 0;
      for (const Vertex i : occupied_) words_[i] &= graph_.bits().word(v, i) ^ flip;
    } else {
      const auto list = graph_.lists()[v];
      auto next = list.begin();
      for (const Vertex i : occupied_) {
        std::uint32_t word = 0;
        for (; next != list.end() && *next / 32 <= i; ++next) {
          word |= std::uint32_t(*next / 32 == i) << (*next % 32);
        }
        words_[i] &= word;
      }
    }
    std::erase_if(occupied_, [&](Vertex i) { return words_[i] == 0; });
  }

  std::vector<Vertex> members() const {
    std::vector<Vertex> all;
    for (const Vertex i : occupied_) forEachBit(words_[i], i, [&](Vertex v) { all.push_back(v); });
    return all;
  }

  void takeTheRest(std::vector<Vertex>& clique) {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      while (words_[i]) {
        clique.push_back(Vertex(i * 32 + std::countr_zero(words_[i])));
        take(clique.back());
      }
    }
  }

 private:
  void erase(Vertex v) { words_[v / 32] &= ~(1U << (v % 32)); }

  const Graph& graph_;
  std::vector<std::uint32_t> words_;
  std::vector<Vertex> occupied_;  // covers the words that are not zero
};

}  // namespace

bool isClique(const Graph& graph, std::span<const Vertex> vertices) {
  CommonNeighbours common(graph);
  for (const Vertex v : vertices) {
    if (!common.contains(v)) return false;
    common.take(v);
  }
  return true;
}

std::vector<Vertex> greedyClique(const Graph& graph, std::span<const Vertex> preferred,
                                 std::span<const Vertex> barred) {
  constexpr std::size_t kUsualSize = 32;
  CommonNeighbours common(graph, barred);
  std::vector<Vertex> clique;
  clique.reserve(kUsualSize);
  for (const Vertex v : preferred) {
    if (!common.contains(v)) continue;
    clique.push_back(v);
    common.take(v);
  }
  common.takeTheRest(clique);
  if (!std::is_sorted(clique.begin(), clique.end())) std::sort(clique.begin(), clique.end());
  return clique;
}

std::vector<Vertex> commonNeighbours(const Graph& graph, std::span<const Vertex> vertices,
                                     std::span<const Vertex> barred) {
  CommonNeighbours common(graph, barred);
  for (const Vertex v : vertices) common.take(v);
  return common.members();
}

std::uint64_t greedyWork(const Graph& graph, std::size_t size) {
  constexpr std::uint64_t kWorkPerWord = 4;
  const std::uint64_t words = ceilDiv(graph.order(), 32);
  // In a bit matrix, about half of the words are still occupied when a vertex is taken.
  if (graph.layout() == Layout::Bits) return kWorkPerWord * words * (size / 2 + 1);
  const std::uint64_t meanLength = graph.lists().entries() / (graph.order() + 1);
  return kWorkPerWord * words + size * (20 + meanLength);
}

double weightOf(const Graph& graph, std::span<const Vertex> vertices) {
  return graph.weighted() ? sumOf(graph.weights(), vertices) : double(vertices.size());
}

double sumOf(std::span<const double> weights, std::span<const Vertex> vertices) {
  double sum = 0;
  double lost = 0;
  for (const Vertex v : vertices) {
    const double weight = weights[v];
    const double next = sum + weight;
    lost += sum >= weight ? (sum - next) + weight : (weight - next) + sum;
    sum = next;
  }
  return sum + lost;
}

}  // namespace replique
