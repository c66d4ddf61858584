// bench-blas_literal FILE THREADS runs Figure 2 with every level of the paper's schedule on a dense
// OpenBLAS product. It shares the core's step, tolerance and κ rule, so it needs few iterations.
#include <cblas.h>

#include <cstdio>
#include <numeric>
#include <string>

#include "dynamics/shares.h"
#include "dynamics/trajectory.h"
#include "graph/cliques.h"
#include "read_graph.h"
#include "solvers/paper/schedule.h"

using namespace replique;

namespace {

class BlasPayoff final : public PayoffOperator<float> {
 public:
  explicit BlasPayoff(const Graph& graph)
      : n_(int(graph.order())), density_(float(graph.density())), a_(size() * size()) {
    for (Vertex u = 0; u < size(); ++u) {
      for (Vertex v = 0; v < size(); ++v)
        a_[u * size() + v] = float(graph.hasEdge(u, v)) - density_;
    }
    // Whichever routine is fastest at this size.
    Buffer<float> x(size()), y(size());
    std::fill(x.begin(), x.end(), 1);
    double least = 1e300;
    int fastest = 0;
    for (routine_ = 0; routine_ < 4; ++routine_) {
      for (int repeat = 0; repeat < 10; ++repeat) {
        const Control clock;
        multiply(x.data(), y.data(), clock);
        if (clock.elapsedMs() < least) fastest = routine_;
        least = std::min(least, clock.elapsedMs());
      }
    }
    routine_ = fastest;
  }

  void setAlpha(double alpha) {
    alpha_ = alpha;
    for (std::size_t v = 0; v < size(); ++v) a_[v * size() + v] = float(alpha) - density_;
  }

  std::size_t size() const override { return n_; }
  void multiply(const float* x, float* y, const Control& /*control*/) override {
    if (routine_ < 2) {
      cblas_sgemv(CblasRowMajor, routine_ ? CblasTrans : CblasNoTrans, n_, n_, 1, a_.data(), n_, x,
                  1, 0, y, 1);
    } else {
      cblas_ssymv(CblasRowMajor, routine_ == 2 ? CblasUpper : CblasLower, n_, 1, a_.data(), n_, x,
                  1, 0, y, 1);
    }
  }
  double offset() const override { return density_; }
  double payoffUnit(const float* /*x*/, double selfOverlap) const override {
    return (1 - alpha_) * selfOverlap;
  }
  double cost() const override { return double(a_.size()) / 10; }

 private:
  int n_;
  float density_;
  Buffer<float> a_;
  double alpha_ = 0;
  int routine_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  openblas_set_num_threads(std::stoi(argv[2]));
  Control control;
  const Graph graph = bench::readGraph(argv[1], control);
  BlasPayoff game(graph);

  control.start();
  const PaperParams params;
  std::vector<double> levels = literalSchedule(graph, params);
  levels.push_back(params.finalAlpha);
  Random random(1);
  Trajectory<float> trajectory(game, startPoint<float>({}, game.size()), params.dynamics, control);
  for (const double alpha : levels) {
    game.setAlpha(alpha);
    trajectory.perturb(0.02, random);
    trajectory.settle(0.01, 1000);
  }
  std::vector<Vertex> ranked(graph.order());
  std::iota(ranked.begin(), ranked.end(), 0);
  const auto x = trajectory.population().shares();
  std::stable_sort(ranked.begin(), ranked.end(), [&](Vertex u, Vertex v) { return x[u] > x[v]; });
  const std::size_t size = greedyClique(graph, ranked).size();
  std::printf(R"({"size":%zu,"ms":%f,"levels":%zu,"products":%.0f})", size, control.elapsedMs(),
              levels.size(), double(trajectory.products()));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
