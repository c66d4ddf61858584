#include "formats/packed.h"

#include <vector>

#include "base/error.h"
#include "check.h"
#include "graph/generators.h"

using namespace replique;

namespace {

constexpr std::uint64_t kNoLimit = UINT64_MAX;
constexpr double kDensities[] = {0, 0.01, 0.1, 0.5, 0.9, 0.99, 1};

Graph sample(Vertex order, double density, const Control& control) {
  std::vector<double> weights(order);
  for (Vertex v = 0; v < order; ++v) weights[v] = order % 2 ? v * 100.0 : v / 8.0;
  return randomGraph(order, density, order, 0, control).withWeights(weights);
}

template <typename Body>
bool failsWith(ErrorCode code, const Body& body) {
  try {
    body();
  } catch (const Error& error) {
    CHECK(error.code() == code);
    return true;
  }
  return false;
}

}  // namespace

TEST(packedGraphsComeBackTheSame) {
  const Control control;
  for (const Vertex order : {0, 1, 2, 8, 9, 63, 64, 65, 130}) {
    for (const double density : kDensities) {
      const Graph graph = sample(order, density, control);
      const auto bytes = formats::packGraph(graph, kNoLimit, control);
      const Graph copy = formats::unpackGraph(bytes, control);
      CHECK(copy.order() == order && copy.edgeCount() == graph.edgeCount());
      for (Vertex v = 0; v < order; ++v) {
        CHECK(copy.weight(v) == graph.weight(v));
        for (Vertex u = 0; u < order; ++u) CHECK(copy.hasEdge(u, v) == graph.hasEdge(u, v));
      }
      CHECK(failsWith(ErrorCode::LimitExceeded,
                      [&] { formats::packGraph(graph, bytes.size() - 1, control); }));
    }
  }
}

TEST(damagedPackedGraphsParseOrFailCleanly) {
  const Control control;
  for (const double density : kDensities) {
    const auto good = formats::packGraph(sample(33, density, control), kNoLimit, control);
    int refused = 0;
    for (std::size_t at = 0; at < good.size(); ++at) {
      // Vectors of the exact length, so that a sanitizer sees a read past the end.
      const std::vector<std::uint8_t> cut(good.begin(), good.begin() + at);
      CHECK(failsWith(ErrorCode::ParseError, [&] { formats::unpackGraph(cut, control); }));
      for (const std::uint8_t flip : {1, 32, 128}) {
        std::vector<std::uint8_t> changed(good.begin(), good.end());
        changed[at] ^= flip;
        refused +=
            failsWith(ErrorCode::ParseError, [&] { formats::unpackGraph(changed, control); });
      }
    }
    CHECK(refused > 0);
  }
}
