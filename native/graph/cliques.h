#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"

namespace replique {

// These take distinct vertices of the graph, in any order. They have no checkpoint, since a solve
// that has run out of time still needs them, and take at most about one pass over the storage.

bool isClique(const Graph& graph, std::span<const Vertex> vertices);

// Takes each of `preferred` in turn if it keeps the set a clique, and then any other vertex that
// does, but none of `barred`. The result is ascending, and maximal in the graph without those.
std::vector<Vertex> greedyClique(const Graph& graph, std::span<const Vertex> preferred,
                                 std::span<const Vertex> barred = {});

// The vertices that are adjacent to all of `vertices` and are not barred, ascending.
std::vector<Vertex> commonNeighbours(const Graph& graph, std::span<const Vertex> vertices,
                                     std::span<const Vertex> barred);

// Roughly the nanoseconds of greedyClique() for a result of this size.
std::uint64_t greedyWork(const Graph& graph, std::size_t size);

// The sum of the weights, compensated so that it hardly depends on the order of the vertices.
double sumOf(std::span<const double> weights, std::span<const Vertex> vertices);
double weightOf(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace replique
