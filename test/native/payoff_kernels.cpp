#include <algorithm>
#include <cmath>
#include <limits>

#include "check.h"
#include "dynamics/graph_payoff.h"
#include "each_isa.h"
#include "graph/generators.h"
#include "plain_graph.h"

using namespace replique;

namespace {

constexpr Vertex kAwkwardSizes[] = {1, 2, 15, 16, 17, 31, 33, 63, 65, 127, 129, 255, 517};

template <typename T>
Buffer<T> randomShares(std::size_t size, Random& random) {
  Buffer<T> x = paddedVector<T>(size);
  double total = 0;
  for (std::size_t i = 0; i < size; ++i)
    total += x[i] = T(i % 5 == 4 ? 0 : random.uniform() + 0.01);
  for (T& share : x) share = T(share / total);
  return x;
}

// Compares rows 0, step, 2·step, … with Σ entry(u, v) x_v in double precision.
template <typename Entry>
void checkProduct(const Graph& graph, double alpha, Vertex step, const Entry& entry) {
  Random random(graph.order());
  const Buffer<float> x = randomShares<float>(graph.order(), random);
  test::forEachIsa([&] {
    GraphPayoff game(graph, alpha);
    Buffer<float> payoff = paddedVector<float>(graph.order());
    game.multiply(x.data(), payoff.data(), Control(2));
    for (Vertex u = 0; u < graph.order(); u += step) {
      double expected = 0;
      for (Vertex v = 0; v < graph.order(); ++v) expected += entry(u, v) * x[v];
      CHECK(std::abs(payoff[u] + game.offset() - expected) < 2e-6 * (1 + std::abs(expected)));
    }
  });
}

template <typename T>
void checkSteps(const VectorSteps<T>& steps) {
  constexpr double kEpsilon = std::numeric_limits<T>::epsilon();
  const auto near = [](double a, double b) { return std::abs(a - b) < 64 * kEpsilon; };
  Random random(4);
  for (const Vertex size : kAwkwardSizes) {
    const Buffer<T> x = randomShares<T>(size, random);
    Buffer<T> payoff(x.size()), next(x.size()), after(x.size());
    for (T& value : payoff) value = T(-random.uniform());
    for (T& value : after) value = T(-random.uniform());

    double total = steps.exponential(x.data(), payoff.data(), x.size(), 0, 32, next.data());
    for (Vertex i = 0; i < size; ++i) {
      const double expected = x[i] * std::exp(std::max(32.0 * payoff[i], -30.0));
      CHECK(std::abs(next[i] - expected) <= 8 * kEpsilon * expected);
      total -= expected;
    }
    CHECK(near(total, 0));

    steps.linear(x.data(), payoff.data(), x.size(), -0.5, 3, next.data());
    steps.normalise(x.data(), x.size(), T(0.5), T(1e-4), next.data());
    StepSums expected{0, 0, 0, 0, 0, -1, 1};
    for (Vertex i = 0; i < size; ++i) {
      const double share = x[i] > 0 ? std::max(x[i] * (2.5 + 3.0 * payoff[i]) / 2, 1e-4) : 0;
      CHECK(near(next[i], share));
      const double centred = after[i] + 0.25;
      expected.slope += (share - x[i]) * (payoff[i] + 0.25);
      expected.curvature += (share - x[i]) * (double(after[i]) - payoff[i]);
      expected.mean += share * centred;
      expected.squares += share * centred * centred;
      expected.selfOverlap += share * share;
      if (share > 0) expected.highest = std::max(expected.highest, centred);
      if (share > 0) expected.lowest = std::min(expected.lowest, centred);
    }
    const StepSums sums =
        steps.measure(x.data(), payoff.data(), next.data(), after.data(), x.size(), -0.25);
    for (const auto field :
         {&StepSums::slope, &StepSums::curvature, &StepSums::mean, &StepSums::squares,
          &StepSums::selfOverlap, &StepSums::highest, &StepSums::lowest}) {
      CHECK(near(sums.*field, expected.*field));
    }
  }
}

}  // namespace

TEST(payoffProductsMatchTheReference) {
  Random random(1);
  for (const Vertex order : kAwkwardSizes) {
    for (const double density : test::kDensities) {
      const test::PlainGraph plain(order, density, random);
      const Graph graph = plain.build();
      checkProduct(graph, -2.5, 1,
                   [&](Vertex u, Vertex v) { return u == v ? -2.5 : plain.edge(u, v); });
      checkProduct(graph.complement(), 0.5, 1,
                   [&](Vertex u, Vertex v) { return u == v ? 0.5 : !plain.edge(u, v); });
    }
  }
}

TEST(weightedPayoffsMatchTheReference) {
  Random random(2);
  for (const double density : test::kDensities) {
    const test::PlainGraph plain(141, density, random);
    std::vector<double> weights(plain.order);
    for (Vertex v = 0; v < plain.order; ++v) weights[v] = 7 * (1 + (double(v) - 70) / 100);
    checkProduct(plain.build().withWeights(weights), 0.25, 1, [&](Vertex u, Vertex v) {
      if (u == v) return 1 - 0.75 * 7 / weights[u];
      return plain.edge(u, v) ? 1 : 1 - (7 / weights[u] + 7 / weights[v]) / 2;
    });
  }
}

TEST(threadedPayoffProductsMatchTheReference) {
  const Control control(2);
  for (const Graph& graph : {randomGraph(16451, 0.5, 1, 0, control), hammingGraph(13, 2, control),
                             randomGraph(9001, 0.003, 1, 0, control)}) {
    checkProduct(graph, 0.5, 205,
                 [&](Vertex u, Vertex v) { return u == v ? 0.5 : graph.hasEdge(u, v); });
  }
}

TEST(vectorStepsMatchTheReference) {
  test::forEachIsa([] {
    checkSteps(kernels<PayoffKernels>().singles);
    checkSteps(kernels<PayoffKernels>().doubles);
  });
}
