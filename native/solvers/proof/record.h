#pragma once

#include <algorithm>
#include <vector>

#include "graph/vertex.h"
#include "kernels/colouring/weight.h"

namespace replique {

// A clique with its exact weight.
struct Record {
  std::vector<Vertex> clique;
  Weight weight = 0;
};

// The best clique of a graph so far, and a bound on them all. A proof brings the two together.
struct Bracket {
  Record best;
  Weight bound = 0;

  // Keeps the clique if it is the heaviest so far.
  void adopt(Record record) {
    if (record.weight > best.weight) best = std::move(record);
  }
  void tighten(Weight lower) { bound = std::min(bound, lower); }
  void close() { bound = best.weight; }
  bool closed() const { return best.weight >= bound; }
};

}  // namespace replique
