#pragma once

#include <cstdint>

#include "graph/graph.h"

namespace replique {

// Each throws InvalidArgument for parameters outside its definition, and LimitExceeded or
// OutOfMemory before it allocates a graph that is too large.

// All words of `bits` bits, adjacent when they differ in at least `distance` places.
Graph hammingGraph(unsigned bits, unsigned distance, const Control& control);

// The same among the words that have `ones` bits set. `bits` is at most 64.
Graph johnsonGraph(unsigned bits, unsigned ones, unsigned distance, const Control& control);

// The DIMACS form: the neighbourhood of one vertex of the Keller graph.
Graph kellerGraph(unsigned dimension, const Control& control);

// G(order, density), with a clique on `plantedClique` random vertices. The graph does not depend on
// the number of threads.
Graph randomGraph(Vertex order, double density, std::uint64_t seed, Vertex plantedClique,
                  const Control& control);

}  // namespace replique
