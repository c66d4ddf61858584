// The bare core's rate on one thread, which the server suite compares with the rate through
// promises. Arguments: how many solves, over how many graphs G(200, ½).
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "graph/generators.h"
#include "solvers/solve.h"

int main(int argc, char** argv) {
  using namespace replique;
  if (argc != 3) return 2;
  const std::size_t solves = std::strtoul(argv[1], nullptr, 10);
  const std::size_t count = std::strtoul(argv[2], nullptr, 10);
  if (count == 0) return 2;
  std::vector<Graph> graphs;
  graphs.reserve(count);
  for (std::size_t i = 0; i < count; ++i) graphs.push_back(randomGraph(200, 0.5, i, 0, Control()));

  SolveParams params;
  params.method = Method::Replicator;
  std::size_t totalSize = 0;
  const Control clock;
  for (std::size_t i = 0; i < solves; ++i) {
    totalSize += solveClique(graphs[i % count], params, Control()).vertices.size();
  }
  std::printf("{\"ms\":%f,\"totalSize\":%zu}\n", clock.elapsedMs(), totalSize);
}
