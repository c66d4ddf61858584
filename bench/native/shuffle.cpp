// bench-shuffle FROM TO SEED writes a graph with its vertices renumbered at random, as binary
// DIMACS. It is for graphs whose edges are too many for a JavaScript array.
#include <cstdio>
#include <numeric>
#include <string>
#include <thread>

#include "base/bits.h"
#include "base/parallel.h"
#include "base/random.h"
#include "formats/write.h"
#include "read_graph.h"

using namespace replique;

namespace {

Graph shuffled(const Graph& graph, Random random, const Control& control) {
  const Vertex order = graph.order();
  std::vector<Vertex> oldName(order);
  std::iota(oldName.begin(), oldName.end(), 0);
  for (Vertex left = order; left > 1; --left)
    std::swap(oldName[left - 1], oldName[random.below(left)]);
  std::vector<Vertex> newName(order);
  for (Vertex v = 0; v < order; ++v) newName[oldName[v]] = v;

  const bool complemented = graph.density() > 0.5;
  const Graph rarer = complemented ? graph.complement() : graph;
  BitMatrix bits(order);
  parallelRanges(control, order, bits.rowsPerTask(), [&](std::size_t begin, std::size_t end) {
    std::vector<std::uint64_t> before(ceilDiv(order, 64));
    for (std::size_t v = begin; v < end; ++v) {
      std::vector<std::uint64_t> after(before.size());
      rarer.copyRow(oldName[v], before.data());
      forEachBit(before, [&](Vertex u) { setBit(after.data(), newName[u]); });
      bits.storeRow(v, after.data());
    }
  });
  return Graph::fromBits(std::move(bits), control, complemented);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 4) return 2;
  const int threads = int(std::thread::hardware_concurrency());
  const Control control(threads);
  const Graph graph =
      shuffled(bench::readGraph(argv[1], control), Random(std::stoull(argv[3])), control);
  const auto produce = [&](const ByteSink& sink) {
    formatGraph(graph, Labels(0), {"dimacs-binary"}, sink, control);
  };
  writeFile(argv[2], produce, control);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
