// The builders from vectors and strings on each instruction set, against the plain definitions.
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>
#include <vector>

#include "base/random.h"
#include "check.h"
#include "each_isa.h"
#include "graph/pairs/string_graph.h"
#include "graph/pairs/vector_graph.h"

using namespace replique;

namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <typename Joins>
bool hasJustTheEdges(const Graph& graph, const Joins& joins) {
  for (Vertex v = 0; v < graph.order(); ++v) {
    Vertex degree = 0;
    for (Vertex u = 0; u < graph.order(); ++u) {
      if (graph.hasEdge(v, u) != (u != v && joins(std::max(u, v), std::min(u, v)))) return false;
      degree += graph.hasEdge(v, u);
    }
    if (graph.degree(v) != degree) return false;
  }
  return true;
}

using Word = std::vector<std::uint32_t>;

unsigned distanceOf(const Word& a, const Word& b, StringMetric metric) {
  if (metric == StringMetric::Hamming) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0U, std::plus(), std::not_equal_to());
  }
  std::vector<unsigned> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const std::uint32_t symbol : a) {
    unsigned diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const unsigned best = std::min({diagonal + (symbol != b[j]), row[j] + 1, row[j + 1] + 1});
      diagonal = std::exchange(row[j + 1], best);
    }
  }
  return row.back();
}

// Each is a few changes from an earlier one, so that there are pairs at every distance.
std::vector<Word> relatedWords(std::size_t count, std::size_t length, StringMetric metric) {
  constexpr std::uint32_t kSymbols[] = {0, 'C', 0x8a9e, 0x1f600};
  Random random(length);
  std::vector<Word> words(1);
  while (words[0].size() < length) words[0].push_back(kSymbols[random.below(4)]);
  while (words.size() < count) {
    Word word = words[random.below(words.size())];
    for (auto changes = random.below(4); changes > 0 && !word.empty(); --changes) {
      word[random.below(word.size())] = kSymbols[random.below(4)];
      if (metric == StringMetric::Hamming) continue;
      word.erase(word.begin() + random.below(word.size()));
      if (random.below(4)) word.insert(word.begin() + random.below(word.size() + 1), 'C');
    }
    words.push_back(word);
  }
  return words;
}

void checkStrings(const std::vector<Word>& words, StringMetric metric) {
  Word codePoints;
  Word offsets{0};
  std::vector<std::vector<unsigned>> distances(words.size());
  for (std::size_t v = 0; v < words.size(); ++v) {
    codePoints.insert(codePoints.end(), words[v].begin(), words[v].end());
    offsets.push_back(codePoints.size());
    for (std::size_t u = 0; u < v; ++u)
      distances[v].push_back(distanceOf(words[u], words[v], metric));
  }
  const StringRule rules[] = {{metric, -kInfinity, 0}, {metric, 3, kInfinity}, {metric, 1.5, 7},
                              {metric, 12, 40},        {metric, 0, 1000},      {metric, 300, 301}};
  test::forEachIsa([&] {
    for (const StringRule& rule : rules) {
      const Graph graph = stringGraph(codePoints, offsets, rule, Control(2));
      CHECK(hasJustTheEdges(graph, [&](Vertex v, Vertex u) {
        return distances[v][u] >= rule.atLeast && distances[v][u] <= rule.atMost;
      }));
    }
  });
}

template <typename T>
void checkVectors(Vertex order, std::size_t dimensions, double offset) {
  Random random(dimensions);
  std::vector<T> values(order * dimensions);
  for (T& value : values) value = T(offset + random.uniform() - 0.5);
  // One coordinate far outweighs the rest, which takes it to the end of 16 bits.
  values[0] = T(offset + 1000);
  constexpr bool kSingle = sizeof(T) == sizeof(float);
  const auto panel = [&](Vertex first, Vertex end) {
    Buffer<std::uint8_t> bytes((end - first) * dimensions * sizeof(T));
    std::memcpy(bytes.data(), &values[first * dimensions], bytes.size());
    return VectorValues{first, kSingle, std::move(bytes)};
  };
  const double usual = std::sqrt(double(dimensions) / 6);
  const double usualCosine = 1 - 1 / (1 + 12 * offset * offset);
  const VectorRule rules[] = {{VectorMetric::Euclidean, dimensions, 0.9 * usual, usual},
                              {VectorMetric::Cosine, dimensions, usualCosine, kInfinity}};
  for (const VectorRule& rule : rules) {
    std::vector<bool> joined(order * order);
    for (Vertex v = 0; v < order; ++v) {
      for (Vertex u = 0; u < v; ++u) {
        joined[v * order + u] =
            rule.joins({&values[v * dimensions], kSingle}, {&values[u * dimensions], kSingle});
      }
    }
    test::forEachIsa([&] {
      const Control control(2);
      VectorGraphBuilder builder(order, rule);
      builder.hold(panel(0, PairBlock::kRows), control);
      builder.compare(panel(PairBlock::kRows, order), control);
      builder.hold(panel(PairBlock::kRows, order), control);
      const Graph graph = std::move(builder).finish(control);
      CHECK(graph.edgeCount() > 0 && graph.density() < 1);
      CHECK(hasJustTheEdges(graph, [&](Vertex v, Vertex u) { return joined[v * order + u]; }));
    });
  }
}

}  // namespace

TEST(strings_in_each_lane_width_have_the_plain_distances) {
  for (const StringMetric metric : {StringMetric::Hamming, StringMetric::Edit}) {
    for (const std::size_t length : {0, 8, 9, 17})
      checkStrings(relatedWords(270, length, metric), metric);
    for (const std::size_t length : {16, 32, 33, 56, 57, 130}) {
      checkStrings(relatedWords(70, length, metric), metric);
    }
  }
  checkStrings(relatedWords(5, 16400, StringMetric::Hamming), StringMetric::Hamming);
}

TEST(vectors_get_the_verdicts_of_the_plain_loop) {
  for (const std::size_t dimensions : {1, 2, 7, 33, 100}) {
    checkVectors<float>(301, dimensions, 0);
    if (dimensions > 1) checkVectors<double>(259, dimensions, 1000);
  }
}
