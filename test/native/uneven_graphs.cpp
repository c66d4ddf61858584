#include <cmath>
#include <numbers>

#include "check.h"
#include "dynamics/corrected_dynamics.h"
#include "dynamics/survey.h"
#include "graph/cliques.h"
#include "graph/generators.h"
#include "plain_graph.h"
#include "solvers/search/dynamics_strategy.h"

using namespace replique;

namespace {

constexpr Vertex kOrder = 3000;

// The chance of an edge between two vertices.
using Background = double (*)(Vertex, Vertex);

double rank(Vertex v) { return (v + 0.5) / kOrder; }
double even(Vertex, Vertex) { return 0.5; }
double sloping(Vertex u, Vertex v) { return 0.3 + 0.2 * (rank(u) + rank(v)); }
double heavyTailed(Vertex u, Vertex v) {
  return 0.04 / std::sqrt((rank(u) + 0.1) * (rank(v) + 0.1));
}
double threeCommunities(Vertex u, Vertex v) { return u % 3 == v % 3 ? 0.7 : 0.4; }
double twoSides(Vertex u, Vertex v) { return u % 2 == v % 2 ? 0.4 : 0.6; }
double slopingSides(Vertex u, Vertex v) { return sloping(u, v) + twoSides(u, v) - 0.5; }

Graph graphOn(Background background, Vertex planted) {
  Random random(1);
  std::vector<char> hidden(kOrder);
  while (std::ranges::count(hidden, 1) < planted) hidden[random.below(kOrder)] = 1;
  BitMatrix bits(kOrder);
  for (Vertex u = 0; u < kOrder; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (random.uniform() < background(u, v) || (hidden[u] && hidden[v])) bits.set(u, v);
    }
  }
  bits.symmetrise(Control());
  return Graph::fromBits(std::move(bits), Control());
}

// Removes outliers until a survey finds none, and returns their eigenvalues.
std::vector<double> removeOutliers(ResidualMatrix& matrix) {
  Random random(2);
  std::vector<float> start(matrix.graph().order());
  std::vector<double> eigenvalues;
  while (eigenvalues.size() < start.size()) {
    for (float& entry : start) entry = float(random.uniform() - 0.5);
    Survey survey(matrix, start, Control());
    while (survey.step(Control())) continue;
    std::optional<Survey::Outlier> outlier = survey.outlier(Control());
    if (!outlier) break;
    eigenvalues.push_back(outlier->eigenvalue);
    matrix.remove(std::move(outlier->direction), outlier->eigenvalue, Control());
  }
  return eigenvalues;
}

// The dynamics with no other strategy.
struct DynamicsAlone {
  explicit DynamicsAlone(Graph given) : graph(std::move(given)) {}

  void takeSteps(int steps) {
    for (int step = 0; step < steps; ++step) strategy->advance(1, control);
  }

  Graph graph;
  Control control;
  SolveParams params;
  Incumbent incumbent{graph, params, control};
  Problem problem{FixedPoint(graph)};
  Board board{problem, incumbent, 1, 1};
  std::unique_ptr<Strategy> strategy = dynamicsStrategy(board);
};

double firstClaim(Graph graph) { return DynamicsAlone(std::move(graph)).strategy->claim(); }

}  // namespace

TEST(aTridiagonalMatrixGivesItsLargestEigenpair) {
  // A path of five vertices, whose eigenvector is half a wave of a sine.
  const Tridiagonal path{{0, 0, 0, 0, 0}, {0, 1, 1, 1, 1}};
  const double largest = path.largestEigenvalue(48);
  CHECK(std::abs(largest - std::numbers::sqrt3) < 1e-9);
  const std::vector<double> vector = path.eigenvector(largest);
  for (int i = 0; i < 5; ++i) {
    const double expected = std::sin((i + 1) * std::numbers::pi / 6) / std::numbers::sqrt3;
    CHECK(std::abs(vector[i] - expected) < 1e-9);
  }
}

TEST(surveysFindTheCommunitiesAndNothingElse) {
  const auto check = [](Background background, std::size_t count, double eigenvalue) {
    ResidualMatrix matrix(graphOn(background, 0), Control());
    const std::vector<double> found = removeOutliers(matrix);
    CHECK(found.size() == count);
    for (const double value : found) CHECK(std::abs(value / eigenvalue - 1) < 0.05);
    // Communities take nothing from what the degrees tell.
    CHECK(matrix.headStart() > 0.85);
  };
  check(even, 0, 0);
  check(threeCommunities, 2, 0.3 * kOrder / 3);
  check(twoSides, 1, -0.2 * kOrder / 2);
}

TEST(unevenDegreesTakeAwayTheHeadStart) {
  const Graph level = graphOn(even, 0);
  CHECK(std::abs(ResidualMatrix(level, Control()).detectableSize() / detectableSize(level) - 1) <
        0.05);
  const ResidualMatrix matrix(graphOn(sloping, 0), Control());
  CHECK(matrix.headStart() < 0.05);
  CHECK(matrix.detectableSize() > 1.25 * detectableSize(level));
}

TEST(theDynamicsFindCliquesHiddenInUnevenGraphs) {
  const std::pair<Background, Vertex> cases[] = {
      {sloping, 76}, {heavyTailed, 30}, {threeCommunities, 50}, {twoSides, 50}, {slopingSides, 84}};
  for (const auto& [background, planted] : cases) {
    DynamicsAlone alone(graphOn(background, planted));
    alone.takeSteps(70);
    CHECK(alone.incumbent.weight() >= planted);
    CHECK(isClique(alone.graph, alone.incumbent.clique()));
  }
}

TEST(theDynamicsStayFiniteOnTinyAndExtremeGraphs) {
  Random random(3);
  for (const Vertex order : {1, 2, 3, 5, 9, 33, 130}) {
    for (const double density : {0.0, 0.008, 0.1, 0.5, 0.9, 0.993, 1.0}) {
      const Graph graph = test::PlainGraph(order, density, random).build();
      ResidualMatrix matrix(graph, Control());
      removeOutliers(matrix);
      CorrectedDynamics dynamics(matrix);
      dynamics.restart(1.3 * matrix.detectableSize());
      for (int step = 0; step < 10; ++step) dynamics.step(Control());
      for (const float payoff : dynamics.payoffs()) CHECK(std::isfinite(payoff));

      DynamicsAlone alone(graph);
      alone.takeSteps(100);
      CHECK(alone.strategy->claim() > 0);
      CHECK(isClique(graph, alone.incumbent.clique()));
    }
  }
}

TEST(theClaimOfTheDynamicsHasNoCliff) {
  const auto claimOn = [](Vertex order, double density) {
    return firstClaim(randomGraph(order, density, 1, 0, Control()));
  };
  double last = claimOn(500, 0.5);
  CHECK(last < 0.05);
  for (Vertex order = 550; order < 5000; order += order / 10) {
    const double claim = claimOn(order, 0.5);
    CHECK(claim >= last && claim < 1.6 * last);
    last = claim;
  }
  CHECK(last > 3);
  CHECK(claimOn(5000, 0.95) < 0.05);
  CHECK(claimOn(5000, 0.999) < 0.05);
}

TEST(theClaimOfTheDynamicsFallsWhenTheyGainNothing) {
  DynamicsAlone alone(graphOn(threeCommunities, 0));
  CHECK(alone.strategy->claim() > 0.5);
  alone.takeSteps(100);
  CHECK(alone.strategy->claim() < 0.05);
}
