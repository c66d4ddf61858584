// The core's default method beside a textbook search, on G(n, p). Arguments: n and p.
//
// Both start from the same Graph and end with a clique in a vector. There are many graphs, so that
// the processor cannot learn their branches, and the two take turns for five rounds. It prints the
// median microseconds for a graph, or nulls if the textbook takes more than a second for the first.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "graph/generators.h"
#include "solvers/small/first_try.h"
#include "solvers/solve.h"

using namespace replique;

// The textbook gets the instructions that the core's kernels have.
#if defined(__x86_64__)
#define BIT_INSTRUCTIONS [[gnu::target("bmi,bmi2,popcnt")]]
#else
#define BIT_INSTRUCTIONS
#endif

namespace {

constexpr double kLongestSolveMs = 1000;
constexpr double kRoundMs = 100;
constexpr std::size_t kMostGraphs = 4000;
constexpr std::size_t kRounds = 5;

// Greedy colouring on bit sets of fixed width, with no ordering and no start.
template <std::size_t Words>
class Textbook {
 public:
  // Empty if it has used up its nodes.
  std::vector<Vertex> solve(const Graph& graph, std::uint64_t nodes) {
    Set all{};
    for (Vertex v = 0; v < graph.order(); ++v) {
      graph.copyRow(v, rows_[v].data());
      all[v / 64] |= std::uint64_t{1} << (v % 64);
    }
    bestSize_ = 0;
    nodesLeft_ = nodes;
    expand(all, 0);
    return {best_.begin(), best_.begin() + (nodesLeft_ > 0 ? bestSize_ : 0)};
  }

 private:
  using Set = std::array<std::uint64_t, Words>;
  using List = std::array<Vertex, 64 * Words>;

  BIT_INSTRUCTIONS void expand(Set candidates, Vertex size) {
    List order;
    List colours;
    Vertex count = 0;
    Set uncoloured = candidates;
    for (Vertex colour = 1; !isEmpty(uncoloured); ++colour) {
      Set free = uncoloured;
      for (std::size_t i = 0; i < Words; ++i) {
        while (free[i]) {
          const auto v = Vertex(64 * i + std::countr_zero(free[i]));
          uncoloured[i] ^= free[i] & -free[i];
          free[i] &= free[i] - 1;
          for (std::size_t j = i; j < Words; ++j) free[j] &= ~rows_[v][j];
          order[count] = v;
          colours[count++] = colour;
        }
      }
    }
    if (count == 0 && size > bestSize_) std::copy_n(path_.begin(), bestSize_ = size, best_.begin());
    while (count > 0 && size + colours[--count] > bestSize_ && nodesLeft_ > 0) {
      --nodesLeft_;
      const Vertex v = path_[size] = order[count];
      Set next;
      for (std::size_t i = 0; i < Words; ++i) next[i] = candidates[i] & rows_[v][i];
      expand(next, size + 1);
      candidates[v / 64] ^= std::uint64_t{1} << (v % 64);
    }
  }

  static bool isEmpty(const Set& set) {
    std::uint64_t any = 0;
    for (const std::uint64_t word : set) any |= word;
    return any == 0;
  }

  std::array<Set, 64 * Words> rows_{};
  List path_{}, best_{};
  Vertex bestSize_ = 0;
  std::uint64_t nodesLeft_ = 0;
};

struct Timing {
  std::vector<double> micros;
  std::size_t totalSize = 0;

  template <typename Solve>
  void addRound(const std::vector<Graph>& graphs, const Solve& solve) {
    totalSize = 0;
    const Control clock;
    for (const Graph& graph : graphs) totalSize += solve(graph);
    micros.push_back(1000 * clock.elapsedMs() / double(graphs.size()));
  }
  double median() {
    std::ranges::sort(micros);
    return micros[micros.size() / 2];
  }
};

template <std::size_t Words>
int race(Vertex order, double density) {
  constexpr std::uint64_t kAnyNodes = ~std::uint64_t{0};
  // No processor visits so many in a second.
  constexpr std::uint64_t kTooManyNodes = 50'000'000;
  Textbook<Words> textbook;
  std::vector<Graph> graphs{randomGraph(order, density, 0, 0, Control())};
  const Control clock;
  const bool ended = !textbook.solve(graphs[0], kTooManyNodes).empty();
  const double firstMs = clock.elapsedMs();
  if (!ended || firstMs > kLongestSolveMs) {
    std::puts(R"({"textbook":null,"core":null,"search":null})");
    return 0;
  }
  const double count = std::clamp<double>(kRoundMs / firstMs, kRounds, kMostGraphs);
  while (double(graphs.size()) < count) {
    graphs.push_back(randomGraph(order, density, graphs.size(), 0, Control()));
  }

  const SolveParams params;
  const auto search = std::make_unique<SmallSearch>();
  Timing plain;
  Timing core;
  Timing alone;
  for (std::size_t round = 0; round < kRounds; ++round) {
    plain.addRound(graphs,
                   [&](const Graph& each) { return textbook.solve(each, kAnyNodes).size(); });
    core.addRound(graphs, [&](const Graph& each) {
      const SolveResult result = solveClique(each, params, Control());
      return result.optimal ? result.vertices.size() : 0;
    });
    // As a batch runs it: with no clock, and no result but the clique.
    alone.addRound(graphs, [&](const Graph& each) {
      search->load(each);
      return search->clique(search->run({kAnyNodes / 2, 0})).size();
    });
  }
  if (core.totalSize != plain.totalSize || alone.totalSize != plain.totalSize) return 1;
  std::printf("{\"textbook\":%f,\"core\":%f,\"search\":%f}\n", plain.median(), core.median(),
              alone.median());
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const auto order = Vertex(std::strtoul(argv[1], nullptr, 10));
  const double density = std::strtod(argv[2], nullptr);
  if (order == 0 || order > 256) return 2;
  if (order <= 64) return race<1>(order, density);
  return order <= 128 ? race<2>(order, density) : race<4>(order, density);
}
