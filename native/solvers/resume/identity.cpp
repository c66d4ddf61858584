#include "solvers/resume/identity.h"

#include <bit>
#include <vector>

#include "base/pacer.h"

namespace replique {
namespace {

// The finaliser of SplitMix64. Random has the same, but is free to change.
std::uint64_t scramble(std::uint64_t z) {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

// A digest is the sum of these over the entries of a table that are not 0, in any order.
std::uint64_t term(std::uint64_t place, std::uint64_t entry) {
  return entry == 0 ? 0 : scramble(scramble(place + 1) ^ entry);
}

// Of the rarer of the edges and the non-edges, so that it takes about one pass over any layout.
std::uint64_t edgeDigest(const Graph& graph, const Control& control) {
  const bool byNonEdges = graph.edgeCount() > graph.complement().edgeCount();
  const Graph rarer = byNonEdges ? graph.complement() : graph;
  const bool hasLists = rarer.layout() == Layout::Sparse;
  std::vector<std::uint64_t> row(hasLists ? 0 : ceilDiv(graph.order(), 64));
  Pacer pacer(control);
  std::uint64_t digest = byNonEdges;
  for (Vertex v = 0; v < graph.order(); ++v) {
    const std::uint64_t start = std::uint64_t{v} << 32;
    if (!hasLists) {
      pacer.spend(row.size());
      rarer.copyRow(v, row.data());
      for (std::size_t i = 0; i < row.size(); ++i) digest += term(start + i, row[i]);
      continue;
    }
    const auto list = rarer.lists()[v];
    pacer.spend(list.size() + 1);
    for (auto next = list.begin(); next != list.end();) {
      const Vertex index = *next / 64;
      std::uint64_t word = 0;
      for (; next != list.end() && *next / 64 == index; ++next)
        word |= std::uint64_t{1} << *next % 64;
      digest += term(start + index, word);
    }
  }
  return digest;
}

}  // namespace

Identity identify(Question question, const Graph& graph, const Constraints& constraints,
                  const Control& control) {
  Identity identity{question, graph.order(), edgeDigest(graph, control), 0, 0};
  for (Vertex v = 0; v < graph.order(); ++v) {
    // Adding 0 turns -0 into 0.
    identity.weights += term(v, std::bit_cast<std::uint64_t>(graph.weight(v) + 0.0));
  }
  for (const Vertex v : constraints.containing) identity.constraints += term(v, 1);
  for (const Vertex v : constraints.excluding) identity.constraints += term(v, 2);
  return identity;
}

}  // namespace replique
